# A minute of range and bearing, through the point where the bearing wraps round.
name: gallery-radar
seed: 1
replicates: 60
model: gallery-radar
solver: {step: 1}
times: {every: 1, count: 60}
budget: 30ms
methods: [bpf, guided, rpf, liu-west, gpf, ekf, ukf, enkf, ngf, nhf]
reference: {filter: smc2, inner: kalman}
