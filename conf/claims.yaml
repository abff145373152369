# What goes into each generated table of docs/benchmarks.md, which also explains this file.

fang-claims:
  study: fang-comparison
  claims:
    - says: "`rbpf-zakai` learns the parameters by time 4, and tracks the states."
      study: fang-trace
      tests:
        - {of: (parameters) scaled_mse, lower: rbpf-zakai, higher: 0.01}
        - {of: (states) rms, lower: rbpf-zakai, higher: 1}
    - says: It is the most accurate at the paper's particle counts.
      tests:
        - {of: (parameters) final_scaled_squared_error, lower: rbpf-zakai, higher: "*"}
    - says: It is the most accurate for the same CPU time.
      study: fang-equal-time
      tests:
        - {of: (parameters) reference_rms_error, lower: rbpf-zakai, higher: [bpf, rpf, npf]}
    - says: Its mean ± one sd holds the truth, as a calibrated one does 68% of the time.
      study: fang-reference
      tests:
        - {of: S+R+B within_1_sd, lower: 0.65, higher: rbpf-zakai}
    - says: With c below 0.01 the rivals' intervals miss the truth.
      tests:
        - of: S+R+B within_1_sd
          lower: [bpf, "*pf c=0.0001", "*pf c=0.001"]
          higher: 0.68
    - says: With c of 0.01 or more their intervals are wide.
      tests:
        - {of: "S,R,B final_sd", lower: rbpf-zakai, higher: ["*pf c=0.01", "*pf c=0.1"]}

fang-counts:
  study: fang-comparison
  columns:
    - ["RMSE of S, R, B", "rms S,R,B final_squared_error"]
    - [an independent implementation]
    - [posterior sd, "S,R,B final_sd"]
    - [an independent implementation]
    - [coverage, S+R+B within_1.96_sd]
    - [an independent implementation]
    - [CPU seconds, (run) cpu_seconds]
  rows:
    - [bpf, 1.57<br>0.39<br>0.12, 0.15<br>0.023<br>0.001, 0.08]
    - [rpf c=0.0001, 1.20<br>0.16<br>0.046, 0.17<br>0.11<br>0.061, 0.67]
    - [rpf c=0.001, 0.40<br>0.14<br>0.071, 0.35<br>0.21<br>0.11, 0.98]
    - [rpf c=0.01]
    - [rpf c=0.1, 0.73<br>0.40<br>0.26, 1.26<br>0.85<br>0.44, 1.00]
    - [npf c=0.0001]
    - [npf c=0.001]
    - [npf c=0.01, 1.55<br>0.28<br>0.13, 0.60<br>0.40<br>0.22, 0.97]
    - [npf c=0.1]
    - [fang-reference / rbpf-zakai, 0.35<br>0.14<br>0.037, 0.26<br>0.084<br>0.025, 0.75]
    - [fang-reference / smc2, 0.30<br>0.095<br>0.026, 0.29<br>0.093<br>0.026, 0.945]

fang-batches:
  study: fang-reference
  columns:
    - [chance that 20 replicates cover 0.75 or less, batch_of_20_at_most_0.75 S+R+B within_1.96_sd]
    - ["distance from `smc2`, in its sds", (parameters) reference_rms_error]
    - ["sd over that of `smc2`", (parameters) reference_sd_ratio]
  rows: [rbpf-zakai]

fang-time:
  study: fang-equal-time
  columns:
    - ["distance from `smc2`, in its sds", (parameters) reference_rms_error]
    - ["sd over that of `smc2`", (parameters) reference_sd_ratio]
    - [final error, (parameters) final_scaled_squared_error]
    - [coverage, (parameters) final_coverage_95]
    - [particles, setting particles]
    - [CPU seconds, (run) cpu_seconds]
  rows: [rbpf-zakai, rpf, npf, bpf, smc2]

fang-field:
  study: fang-field
  columns:
    - [final error, (parameters) final_scaled_squared_error]
    - [coverage, (parameters) final_coverage_95]
    - ["distance from `smc2`, in its sds", (parameters) reference_rms_error]
    - [CPU seconds, (run) cpu_seconds]
  rows: [ranked]

djuric-claims:
  study: djuric-mirror
  claims:
    - says: "`dapf` has a lower MSE than `liu-west`."
      tests:
        - {of: "x,b,a mse", lower: dapf, higher: liu-west defensive=0}
    - says: It locks onto the mirror solution much more rarely.
      tests:
        - {of: b final_mean<0, lower: dapf, higher: liu-west defensive=0}

djuric-figures:
  study: djuric-mirror
  columns:
    - ["median MSE of x, b, a", "median x,b,a mse"]
    - [an independent implementation]
    - [mean MSE, "x,b,a mse"]
    - [an independent implementation]
    - [share mirrored, b final_mean<0]
    - [an independent implementation]
    - [coverage of b, b coverage_95]
  rows:
    - [dapf, 0.28<br>0.057<br>0.0046, 0.97<br>0.64<br>0.026, 0.029]
    - [liu-west defensive=0, 0.39<br>0.15<br>0.0050, 2.39<br>1.34<br>0.029, 0.073]
    - ["*"]

arnold-claims:
  study: arnold-drift
  claims:
    - says: Too small a fixed σ_E lags behind θ(t), and its intervals miss it.
      tests:
        - {of: theta mse, lower: pf-tvp sigma_e=1, higher: pf-tvp sigma_e=0.1}
        - {of: theta coverage_95, lower: pf-tvp sigma_e=0.1, higher: 0.9}
    - says: Too large a one gives wide intervals.
      tests:
        - {of: theta spread, lower: pf-tvp-plus, higher: pf-tvp sigma_e=5}
    - says: Learning σ_E does away with choosing it.
      tests:
        - {of: theta crps, lower: pf-tvp-plus, times: 1.1, higher: pf-tvp sigma_e=*}
    - says: "`pf-tvp-plus` tracks all four shapes of θ(t)."
      study: arnold-logistic
      tests:
        - {of: theta coverage_95, lower: 0.9, higher: "*"}
    - says: It tracks the oscillator's forcing or its stiffness, and learns a small σ_E for a constant.
      study: arnold-oscillator
      tests:
        - {of: (parameters) coverage_95, lower: 0.9, higher: "*"}
        - {of: sigma_e final_mean, lower: "constant-stiffness: *", higher: "varying-stiffness: *"}
    - says: With both unknown, one shared σ_E keeps k and q inside their 95% intervals.
      study: arnold-sharing
      tests:
        - {of: "k,q coverage_95", lower: 0.9, higher: "* drift=shared"}
    - says: Separate constants track k and q about as well as a shared one.
      study: arnold-sharing
      tests:
        - {of: "k,q crps", lower: "* drift=separate", times: 1.25, higher: "* drift=shared"}

arnold-logistic:
  study: arnold-logistic
  columns:
    - [median σ_E, median sigma_e final_mean]
    - [its 5–95% range, range sigma_e final_mean]
    - [an independent implementation]
    - [the paper's run]
    - [RMSE of θ, rms theta mse]
    - [an independent implementation]
    - [coverage, theta coverage_95]
    - [an independent implementation]
    - [retention, (run) retention]
  rows:
    - ["sine: *", 2.21 (1.96–2.55), 1.95, 3.1, 1.00]
    - ["square-wave: *", 2.13 (1.74–2.54), 1.63, 4.6, 0.93]
    - ["one-step: *", 6.4 (1.6–9.0), 4.67, 11.6, 0.94]
    - ["linear: *", 1.42 (1.08–2.36), "", 3.3, 0.98]

arnold-drift:
  study: arnold-drift
  columns:
    - [RMSE of θ, rms theta mse]
    - [an independent implementation]
    - [coverage, theta coverage_95]
    - [an independent implementation]
    - [CRPS, theta crps]
  rows:
    - [pf-tvp sigma_e=0.1, 7.6, 0.08]
    - [pf-tvp sigma_e=1, 4.6, 0.62]
    - [pf-tvp sigma_e=2]
    - [pf-tvp sigma_e=5, 2.7, 1.00]
    - [pf-tvp-plus, 3.1, 1.00]

arnold-oscillator:
  study: arnold-oscillator
  columns:
    - [median σ_E, median sigma_e final_mean]
    - [an independent implementation]
    - [the paper's run]
    - [RMSE of q or k, rms q|k mse]
    - [an independent implementation]
    - [coverage, (parameters) coverage_95]
    - [an independent implementation]
  rows:
    - ["forcing: *", 0.23, 0.31, 0.27, 1.00]
    - ["constant-stiffness: *", 0.088, 0.097, 0.061, 1.00]
    - ["varying-stiffness: *", 0.30, 0.19, 0.32, 1.00]

arnold-sharing:
  study: arnold-sharing
  columns:
    - ["median σ_E of k, q", "median sigma_e|sigma_e[k],sigma_e|sigma_e[q] final_mean"]
    - [the paper's run]
    - ["RMSE of k, q", "rms k,q mse"]
    - [coverage, "k,q coverage_95"]
  rows:
    - ["* drift=shared", 0.21<br>0.21]
    - ["* drift=separate", 0.21<br>0.29]

perez-vieites-claims:
  study: perez-vieites-convergence
  claims:
    - says: "`ngf` converges to the true parameters from different starts."
      tests:
        - {of: "S,R,B final_squared_error", lower: ngf, higher: 0.01}
    - says: It tracks the states accurately.
      tests:
        - {of: x1+x2+x3 mse, lower: ngf, higher: 0.1}
    - says: The recursive update at λ = 0.005 saves time, and costs little accuracy.
      study: perez-vieites-lambda
      tests:
        - {of: (run) cpu_seconds, lower: ngf lambda=0.005, higher: ngf lambda=0}
        - {of: (parameters) scaled_mse, lower: ngf lambda=0.005, times: 1.5, higher: ngf lambda=0}

perez-vieites-convergence:
  study: perez-vieites-convergence
  columns:
    - ["RMSE of S, R, B", "rms S,R,B final_squared_error"]
    - [posterior sd, "S,R,B final_sd"]
    - [an independent implementation]
    - [coverage, (parameters) final_coverage_95]
    - [state MSE, x1+x2+x3 mse]
    - [an independent implementation]
    - [restarts, (run) restarts]
    - [their work over the recursive work, (run) replay_ratio]
    - [an independent implementation]
  rows:
    - [ngf, 0.031<br>0.0135<br>0.0043, 0.012–0.019, "about 3,000; 8"]

perez-vieites-lambda:
  study: perez-vieites-lambda
  columns: &errors
    - [final error, (parameters) final_scaled_squared_error]
    - [its median, median (parameters) final_scaled_squared_error]
    - [coverage, (parameters) final_coverage_95]
    - [CPU seconds, (run) cpu_seconds]
  rows: ["*"]

perez-vieites-layers:
  study: perez-vieites-layers
  columns: *errors
  rows: [ranked]

dehkordi-claims:
  study: dehkordi-bioreactor
  claims:
    - says: On the bioreactor, both Stein filters have a lower CRPS than an EKF.
      tests:
        - of: X,S crps
          lower: ["ample: rbsgd", "ample: rbfsgd"]
          higher: dehkordi-bioreactor-ekf / ekf
    - says: Both have a lower CRPS than a tuned `rbpf-kalman`.
      tests:
        - of: X,S crps
          lower: ["ample: rbsgd", "ample: rbfsgd"]
          higher: "ample: rbpf-kalman sigma_e=0.02"
    - says: The Fisher variant has the lower CRPS of the two.
      tests:
        - {of: "X,S crps", lower: "ample: rbfsgd", higher: "ample: rbsgd"}
    - says: With a network trained on line, `rbfsgd` has a lower CRPS than an EKF.
      study: dehkordi-neural
      tests:
        - {of: "x1,x2,x3 crps", lower: rbfsgd, higher: dehkordi-neural-ekf / ekf}
    - says: It learns R, here to within a factor of 1.5.
      study: dehkordi-neural
      tests:
        - {of: log_R final_mean, lower: rbfsgd, higher: -6.50}
        - {of: log_R final_mean, lower: -7.31, higher: rbfsgd}

dehkordi-bioreactor:
  study: dehkordi-bioreactor
  columns:
    - [CRPS of X, X crps]
    - [an independent implementation]
    - [CRPS of S, S crps]
    - [coverage of the states, (states) coverage_95]
  rows:
    - ["dehkordi-bioreactor-ekf / ample: ekf", 0.18]
    - ["ample: rbsgd", 0.028]
    - ["ample: rbfsgd", 0.031]
    - ["ample: rbpf-kalman sigma_e=0.01", 0.035]
    - ["ample: rbpf-kalman sigma_e=0.02", 0.017]
    - ["*"]

dehkordi-neural:
  study: dehkordi-neural
  columns:
    - ["CRPS of x1, x2, x3", "x1,x2,x3 crps"]
    - [an independent implementation]
    - [ln R (truly −6.91), log_R final_mean]
    - [an independent implementation]
  rows:
    - [rbfsgd, 0.014<br>0.006<br>0.005, −6.7]
    - [rbsgd]
    - ["dehkordi-neural-ekf / model_error=0.005: ekf", 0.017<br>0.018<br>0.015]
    - [dehkordi-neural-ekf / ekf]

together-static:
  study: together-static
  columns:
    - [error, (parameters) scaled_mse]
    - [its median, median (parameters) scaled_mse]
    - [coverage, (parameters) coverage_95]
    - [RMS error of the states, (states) rms]
    - [particles, setting particles]
    - [CPU seconds, (run) cpu_seconds]
  rows: [ranked]

together-drifting:
  study: together-drifting
  columns:
    - [RMSE of θ, rms theta mse]
    - [CRPS, theta crps]
    - [coverage, theta coverage_95]
    - [particles, setting particles]
    - [CPU seconds, (run) cpu_seconds]
  rows: [ranked]

dapper:
  columns:
    - [RMS error of the states, (states) rms]
    - [its 5–95% range, range (states) rms]
    - [DAPPER]
  rows:
    - [dapper-lorenz63 / enkf * particles=100, 0.56]
    - [dapper-lorenz63 / enkf * particles=10, 0.65]
    - [dapper-lorenz96 / enkf, 0.22]
