# The ensemble filters on DAPPER's Lorenz-96 benchmark. Its rms errors are 0.22, 0.18 and 0.22.
name: dapper-lorenz96
seed: 1
replicates: 100
model: lorenz96
solver: {scheme: rk4, step: 0.05}
times: {every: 0.05, count: 1000}
burn_in: 20
methods:
  - {filter: enkf, particles: 40, inflation: 1.06}
  - {filter: etkf, particles: 24, inflation: 1.02}
  - {filter: letkf, particles: 7, inflation: 1.04, radius: 4}
