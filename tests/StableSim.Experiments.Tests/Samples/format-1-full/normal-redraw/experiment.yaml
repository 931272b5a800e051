name: normal-redraw
kind: simulation
seed: 14
replications: 4
model:
  n: 20
  regressors: 3
  design: normal
  correlation: [0, 0.5]
  redraw: true
  beta: 1
  intercept: 0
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
