# yaml-language-server: $schema=experiment.schema.json
name: b-sweep
title: What a skewed score gains and risks
kind: simulation
seed: 1
replications: 1000
precision: {relative_mcse: 0.025, max_replications: 20000}
model:
  n: 100
  regressors: 2
errors:
  - {alpha: [1.2, 1.7], b: {from: -1, to: 1, step: 0.25}}
estimators: [lad, one-step wilcoxon, one-step 1.2/0, one-step 1.2/0.5]
measures: [mse, relative-efficiency]
against: lad
