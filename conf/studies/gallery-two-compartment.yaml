# Three doses of a drug, and an assay that cannot see below 0.1 mg/l.
name: gallery-two-compartment
seed: 1
replicates: 100
model: gallery-two-compartment
solver: {scheme: rk4, step: 0.125}
set: {dose: {at: [0, 12, 24], values: [100, 100, 100]}}
times: {every: 2, count: 36}
censor: {level: {below: 0.1}}
budget: 30ms
methods: [bpf, rpf, liu-west, gpf, ekf, ukf, nhf]
reference: smc2
