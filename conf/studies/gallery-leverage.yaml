# Two years of daily returns. Which filter learns the leverage?
name: gallery-leverage
seed: 1
replicates: 50
traces: 0
model: gallery-leverage
times: {every: 1, count: 500}
budget: 200ms
methods: [bpf, rpf, liu-west, gpf, dapf, ekf, enkf]
