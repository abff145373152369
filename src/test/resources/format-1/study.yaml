# The study behind `folder`, which FormatOneTest opens. It fills every table and each part of the
# store. The folder stands for users' old results, so it is never made again to mend that test.
#   tandem run study.yaml --out folder --master 'local[1]'    and the report's files were removed
name: format-1
replicates: 3
model: linear.model
scenarios:
  simulated: {times: {every: 1, count: 4}}
  recorded: {data: {file: recorded.csv, time: time, start: 0}}
  hopeless: {data: {file: hopeless.csv, time: time, start: 0}}
reference: {filter: ekf, sigma_e: 0}
methods:
  - {filter: rpf, particles: 50, c: [0.001, 0.1], tune: c}
  - {filter: bpf, budget: 1ms}
