name: unrecorded
kind: simulation
seed: 1
replications: 5
model:
  n: [10, 20]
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
