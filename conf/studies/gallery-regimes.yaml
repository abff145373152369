# 135 quarters of growth, as many as Hamilton had.
name: gallery-regimes
seed: 1
replicates: 60
traces: 0
model: gallery-regimes
times: {every: 1, count: 135}
budget: 200ms
methods: [bpf, apf, rpf, npf, liu-west]
