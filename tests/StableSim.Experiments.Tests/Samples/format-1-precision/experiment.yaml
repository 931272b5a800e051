name: format-1-precision
kind: simulation
seed: 1
replications: 100
precision:
  relative_mcse: 0.1
  max_replications: 5000
  measure: mse
model:
  n: 20
  regressors: 1
  design: uniform
  redraw: false
  beta: 1
  intercept: 0
errors: normal
estimators: ls
measures:
  - mse
against: ls
level: 0.95
coefficients: first
standard_errors: false
