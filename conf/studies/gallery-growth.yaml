# The problem on which the bootstrap filter first beat the extended Kalman filter.
name: gallery-growth
seed: 1
replicates: 200
model: gallery-growth
set: {q: 10, r: 1}
times: {every: 1, count: 50}
budget: 10ms
methods: [bpf, guided, apf, gpf, gspf, ekf, ukf, enkf]
