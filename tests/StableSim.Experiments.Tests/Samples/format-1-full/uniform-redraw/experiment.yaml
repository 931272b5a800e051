name: uniform-redraw
kind: simulation
seed: 12
replications: 4
model:
  n: 20
  regressors: 2
  redraw: true
  beta: [1, -2]
  intercept: 3
  design: uniform
errors:
  alpha: 1.5
estimators:
  - ls
  - lad
measures:
  - bias
  - model-se
against: lad
level: 0.95
coefficients: all
standard_errors: true
