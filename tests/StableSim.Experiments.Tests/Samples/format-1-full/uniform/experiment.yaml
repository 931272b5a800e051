name: uniform
kind: simulation
seed: 11
replications: 4
model:
  n: 20
  regressors: 2
  design: uniform
  redraw: false
  beta: 1
  intercept: 0
errors:
  - {alpha: [0.7, 1, 1.5], b: 0.5}
  - {alpha: 2}
  - {alpha: 1, scale: 2}
  - normal
  - logistic
  - laplace
  - cauchy
  - {law: student-t, df: 3}
  - {law: contaminated-normal, contamination: 0.2, outlier_scale: 5}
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
