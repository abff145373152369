# How often do the intervals of rbpf-zakai cover on Fang, Gupta and Khammash's problem?
name: fang-coverage
seed: 1
replicates: 600
traces: 0
model: lorenz63
solver: {scheme: euler, step: 0.005}
times: {every: 0.05, count: 200}
truth: {S: 10, R: 28, B: 8/3, x1: -6, x2: -5, x3: 24.5}
burn_in: 4
methods:
  - {filter: rbpf-zakai, particles: 20000}
