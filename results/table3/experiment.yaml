name: table3
title: 'Table 3: bias and MSE with four regressors'
kind: simulation
seed: 2011
replications: 1000
model:
  n: 100
  regressors: 4
  design: uniform
  redraw: false
  beta: 1
  intercept: 0
errors:
  - {alpha: 2, b: 0}
  - {alpha: [1.8, 1.2], b: [0, 0.5]}
  - {alpha: 0.5, b: 0.5}
estimators:
  - ls
  - lad
  - one-step van-der-waerden
  - one-step wilcoxon
  - one-step laplace
  - one-step 1.8/0
  - one-step 1.8/0.5
  - one-step 1.2/0
  - one-step 1.2/0.5
  - one-step 0.5/0.5
  - {use: hodges-lehmann van-der-waerden, start: zero, max_evaluations: 500}
  - {use: hodges-lehmann wilcoxon, start: zero, max_evaluations: 500}
  - {use: hodges-lehmann 1.8/0, start: zero, max_evaluations: 500}
measures:
  - bias
  - mse
against: lad
level: 0.95
coefficients: first
standard_errors: false
