# yaml-language-server: $schema=experiment.schema.json
name: adaptive-edge
title: The adaptive estimator against the true score under totally skewed errors
kind: simulation
seed: 2011
replications: 2000
model:
  n: [100, 2000]
  regressors: 2
errors:
  - {alpha: [0.5, 1], b: 1}
estimators:
  - one-step adaptive
  - {use: one-step 0.5/1, steps: 3, label: 0.5/1}
  - {use: one-step 1/1, steps: 3, label: 1/1}
measures: [mse, relative-efficiency]
against: one-step adaptive
