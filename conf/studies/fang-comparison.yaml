# Does integrating the parameters out beat jitter of any variance c, at the paper's particle counts?
# (Fang, Gupta and Khammash, Figure 2.)
name: fang-comparison
seed: 1
replicates: 40
traces: 0
model: lorenz63
solver: {scheme: euler, step: 0.005}
times: {every: 0.05, count: 200}
truth: {S: 10, R: 28, B: 8/3, x1: -6, x2: -5, x3: 24.5}
burn_in: 4                # the paper finds the parameters settled from time 4
methods:
  - {filter: rbpf-zakai, particles: 20000}
  - {filter: bpf, particles: 40000}
  - {filter: rpf, particles: 40000, c: [1e-4, 1e-3, 1e-2, 1e-1]}
  - {filter: npf, particles: 200, inner_particles: 200, c: [1e-4, 1e-3, 1e-2, 1e-1]}
