# Errors and regressors that follow their own past. The estimates stay sound, but intervals that assume independence
# are too short.
name: dependence
title: Autocorrelated errors and regressors
replications: 2000
model:
  n: 300
  regressors: 2
  design: normal
  redraw: true
  autocorrelation: [0, 0.25, 0.5, 0.75]
errors: {alpha: 1.6, b: 0}
estimators:
  - lad
  - one-step wilcoxon
measures: [mse, coverage, interval-length]
