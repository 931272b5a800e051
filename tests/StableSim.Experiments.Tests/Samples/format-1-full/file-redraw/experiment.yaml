name: file-redraw
kind: simulation
seed: 18446744073709551615
replications: 4
model:
  design: design-5a5e520c17df.csv
  n: 30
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
