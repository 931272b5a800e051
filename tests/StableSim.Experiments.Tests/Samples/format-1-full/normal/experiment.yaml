name: normal
kind: simulation
seed: 13
replications: 4
model:
  n: 30
  regressors: 2
  design: normal
  correlation: 0.3
  redraw: false
  beta: 1
  intercept: 0
errors:
  alpha: 1.5
  b: 0.5
estimators:
  - ls
  - lad
  - one-step wilcoxon
  - one-step van-der-waerden
  - one-step laplace
  - one-step cauchy
  - one-step 1.4/0.5
  - {use: one-step wilcoxon, steps: 2, variance: paper, label: paper}
  - one-step adaptive
  - hodges-lehmann wilcoxon
  - hodges-lehmann 1.4/0.5
  - {use: hodges-lehmann wilcoxon, start: zero, max_evaluations: 200, label: simplex}
measures:
  - bias
  - model-se
against: lad
level: 0.95
coefficients: all
standard_errors: true
