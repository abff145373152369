# Does a network trained on line beat treating its term as noise (Banitalebi Dehkordi et al.)?
# The case study is a reconstruction. dehkordi-neural-ekf.yaml has its baseline.
name: dehkordi-neural
seed: 1
replicates: 40
model: neural
truth_model: neural-truth
solver: {scheme: rk4, step: 0.1}
times: {every: 0.1, count: 2000}
burn_in: 100
methods:
  - {filter: rbfsgd, particles: 10, iterations: 3, step_size: 0.005, ridge: 1e-2}
  - {filter: rbsgd, particles: 10, iterations: 3, step_size: 0.005, ridge: 1e-2}
