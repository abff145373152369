# How near is rbpf-zakai to a reference posterior on Fang, Gupta and Khammash's problem?
name: fang-reference
seed: 1
replicates: 60
traces: 0
model: lorenz63
solver: {scheme: euler, step: 0.005}
times: {every: 0.05, count: 200}
truth: {S: 10, R: 28, B: 8/3, x1: -6, x2: -5, x3: 24.5}
burn_in: 4
reference: {filter: smc2, inner: kalman}
methods:
  - {filter: rbpf-zakai, particles: 20000}
