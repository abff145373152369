# Is rbpf-zakai still ahead when its rivals get the same CPU time, and their best jitter?
# (Fang, Gupta and Khammash, section IV.)
name: fang-equal-time
seed: 1
replicates: 40
traces: 0
model: lorenz63
solver: {scheme: euler, step: 0.005}
times: {every: 0.05, count: 200}
truth: {S: 10, R: 28, B: 8/3, x1: -6, x2: -5, x3: 24.5}
burn_in: 4
budget: 300ms
tune: {metric: final_scaled_squared_error, replicates: 12}
reference: {filter: smc2, inner: kalman}
methods:
  - rbpf-zakai
  - bpf
  - {filter: rpf, c: [1e-4, 1e-3, 1e-2]}
  - {filter: npf, c: [1e-3, 1e-2, 1e-1]}
