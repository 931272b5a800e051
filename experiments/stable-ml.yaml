# yaml-language-server: $schema=experiment.schema.json
name: stable-ml
title: Stable maximum likelihood, its efficiency and the coverage of its intervals
kind: simulation
seed: 2011
replications: 2000
model:
  n: [100, 1000]
  regressors: 2
errors:
  - {alpha: [0.5, 0.8, 1.2, 1.8], b: [0, 0.5]}
estimators:
  - stable-ml
  - one-step adaptive
measures: [mse, coverage]
