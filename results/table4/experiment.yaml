name: table4
title: 'Table 4: one-step R-estimation against the argmin'
kind: simulation
seed: 2011
replications: 1000
model:
  n: 100
  regressors: [6, 10, 15]
  design: uniform
  redraw: false
  beta: 1
  intercept: 0
errors:
  - {alpha: 2, b: 0}
  - {alpha: [1.8, 1.2], b: [0, 0.5]}
  - {alpha: 0.5, b: 0.5}
estimators:
  - lad
  - one-step van-der-waerden
  - {use: hodges-lehmann van-der-waerden, start: zero, max_evaluations: 500}
measures:
  - bias
  - mse
against: lad
level: 0.95
coefficients: first
standard_errors: false
