# An epidemic in three age groups, reported every other day.
name: gallery-age-groups
seed: 1
replicates: 100
model: gallery-age-groups
solver: {step: 0.5}
times: {every: 2, count: 30}
budget: 100ms
methods: [bpf, rpf, liu-west, ekf, ukf, enkf, nhf]
