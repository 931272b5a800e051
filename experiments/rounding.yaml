# A response that is recorded in steps. At a slope of 0 whole groups of residuals tie, which draws estimates there.
name: rounding
title: A rounded response
replications: 1000
model:
  n: 500
  regressors: 1
  design: normal
  redraw: true
  beta: 0.2
  rounding: [0, 0.25, 0.5, 1, 2]
errors: {law: student-t, df: 3}
estimators:
  - ls
  - lad
  - one-step wilcoxon
  - one-step adaptive
measures: [bias, mse, coverage]
