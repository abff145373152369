# Does any filter of the five papers learn the parameters of Fang, Gupta and Khammash's problem
# better than the reference? Each has its defaults, unless it was tuned or sized elsewhere.
name: fang-field
seed: 1
replicates: 40
traces: 0
model: lorenz63
solver: {scheme: euler, step: 0.005}
times: {every: 0.05, count: 200}
truth: {S: 10, R: 28, B: 8/3, x1: -6, x2: -5, x3: 24.5}
burn_in: 4
reference: {filter: smc2, inner: kalman}
methods:
  - filter: [bpf, apf, liu-west, gpf, gspf, dapf, pf-tvp, pf-tvp-plus, rbpf-kalman, ngf, nhf]
  - {filter: rbpf-zakai, particles: 20000}
  - {filter: rpf, c: 1e-3}
  - {filter: npf, particles: 200, c: 1e-2}
  - {filter: [rbsgd, rbfsgd], ridge: 1e-4}
