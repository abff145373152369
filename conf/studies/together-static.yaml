# Which filter learns the static parameters of Lorenz-63 best in a tenth of a second?
# Each replicate draws its truth from the prior, so an exact posterior would cover 95% of the time.
name: together-static
seed: 1
replicates: 80
traces: 0
model: lorenz63
solver: {scheme: euler, step: 0.005}
times: {every: 0.05, count: 200}
burn_in: 5                # score the second half
budget: 100ms
tune: {replicates: 16}
methods:
  - filter: [bpf, guided, apf, gpf, gspf, dapf, rbpf-zakai]
  - {filter: [rbsgd, rbfsgd], ridge: [0, 1e-4, 1e-2]}
  - {filter: enkf, inflation: [1, 1.01]}
  - {filter: [rpf, npf, nhf], c: [1e-4, 1e-3, 1e-2, 1e-1]}
  - {filter: liu-west, discount: [0.8, 0.9, 0.98]}
  - {filter: rbpf-kalman, sigma_e: [0.01, 0.03, 0.1]}
  - {filter: smc2, inner: kalman, particles: 1000}   # the check of its likelihood alone passes the budget
  # These have no particles to spend the time on.
  - {filter: [ekf, ukf], inflation: [1, 1.01, 1.03]}
  - {filter: ngf, points: [unscented, cubature]}
