# yaml-language-server: $schema=experiment.schema.json
name: n-sweep
title: Efficiency approaches the ARE as n grows
kind: simulation
seed: 1
replications: 5000
model:
  n: [25, 50, 100, 200, 400, 800, 1600]
  regressors: 2
errors:
  - {alpha: 1.8, b: 0}
  - {alpha: [1.2, 0.8], b: 0.5}
estimators: [lad, one-step wilcoxon, one-step cauchy, one-step 1.2/0.5]
measures: [relative-efficiency, mse]
against: lad
