# The baseline of dehkordi-neural.yaml, a reconstruction: an EKF that treats the missing term as noise.
name: dehkordi-neural-ekf
seed: 1
replicates: 40
model: neural
truth_model: neural-truth
solver: {scheme: rk4, step: 0.1}
times: {every: 0.1, count: 2000}
burn_in: 100
# The term's mean square is about 0.5, which over a step of 0.1 is a variance of 5e-3.
set: {g.w: 0, log_R: log(1e-3), model_error: [2e-3, 5e-3]}
methods: [ekf]
