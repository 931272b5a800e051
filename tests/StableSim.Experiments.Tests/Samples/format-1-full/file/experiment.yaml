name: file
kind: simulation
seed: 15
replications: 4
model:
  design: design-5a5e520c17df.csv
  n: [12, 24]
  redraw: false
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
