# yaml-language-server: $schema=experiment.schema.json
# The window of a quantile's standard errors reaches at most 0.4 of the way to the nearer end. At 0.3, intervals for the
# deciles cover about 91% at n = 100; at 0.6, those under alpha = 0.5 cover over 99%.
name: quantiles
title: Coverage of 95% intervals for regression quantiles, Huber and MM
kind: simulation
seed: 2011
replications: 3000
model:
  n: [100, 500]
  regressors: 2
errors:
  - {alpha: 2, b: 0}
  - {alpha: [1.2, 0.5], b: 0.5}
estimators:
  - quantile 0.05
  - quantile 0.1
  - quantile 0.25
  - quantile 0.9
  - huber
  - mm
measures: [coverage]
