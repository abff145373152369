# Two years of weekly measles reports. Which filter learns the transmission best?
name: gallery-measles
seed: 1
replicates: 50
traces: 0
model: gallery-measles
solver: {step: 1/365.25}
times: {every: 7/365.25, count: 104}
budget: 400ms
methods: [bpf, rpf, liu-west, ekf, enkf]
