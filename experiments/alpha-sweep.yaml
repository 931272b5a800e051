# yaml-language-server: $schema=experiment.schema.json
name: alpha-sweep
title: From heavy tails to the Gaussian
kind: simulation
seed: 1
replications: 2000
model:
  n: 100
  regressors: 2
errors:
  - {alpha: {from: 0.8, to: 2, step: 0.1}, b: [0, 0.5, 0.9]}
estimators: [ls, lad, one-step wilcoxon, one-step 1.4/0, one-step adaptive]
measures: [mse, median-abs-error, relative-efficiency]
against: lad
