# Errors and regressors that follow their own past. The estimates stay sound, but intervals that assume independence
# are too short. The usual 5 lags are too few where dependence is strong; the default here is 12.
name: dependence
title: Autocorrelated errors and regressors
replications: 2000
model:
  n: 600
  regressors: 2
  design: normal
  redraw: true
  autocorrelation: [0, 0.5, 0.8]
errors: {alpha: 1.6, b: 0}
estimators:
  - one-step wilcoxon
  - {use: one-step wilcoxon, se: hac, lags: 5, label: "wilcoxon, 5 lags"}
  - {use: one-step wilcoxon, se: hac, label: "wilcoxon, hac"}
  - {use: one-step adaptive, se: hac, label: "adaptive, hac"}
  - {use: lad, se: hac, label: "lad, hac"}
measures: [coverage, interval-length]
