name: format-1
kind: simulation
seed: 7
replications: 40
model:
  n: 20
  regressors: 2
  design: normal
  correlation: 0.3
  beta: [1, 0]
  redraw: false
  intercept: 0
errors:
  - {alpha: 1.5, b: 0.5}
  - {law: student-t, df: 3}
estimators:
  - ls
  - lad
  - {use: one-step wilcoxon, steps: 2, label: two steps}
measures:
  - bias
  - mse
  - coverage
against: lad
level: 0.95
coefficients: all
standard_errors: true
