# yaml-language-server: $schema=experiment.schema.json
name: coverage
title: Coverage of 95% intervals, with the default variance and the paper's
kind: simulation
seed: 2011
replications: 10000
model:
  n: 100
  regressors: [2, 4]
errors:
  - {alpha: 2, b: 0}
  - {alpha: [1.8, 1.2], b: [0, 0.5]}
  - {alpha: 0.5, b: 0.5}
estimators:
  - lad
  - one-step wilcoxon
  - one-step 1.8/0
  - one-step 0.5/0.5
  - one-step adaptive
  - {use: one-step wilcoxon, variance: paper, label: wilcoxon (paper)}
  - {use: one-step 0.5/0.5, variance: paper, label: 0.5/0.5 (paper)}
measures: [coverage]
