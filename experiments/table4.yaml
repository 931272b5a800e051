# yaml-language-server: $schema=experiment.schema.json
name: table4
title: "Table 4: one-step R-estimation against the argmin"
kind: simulation
seed: 2011
replications: 1000
model:
  n: 100
  regressors: [6, 10, 15]
errors:
  - {alpha: 2, b: 0}
  - {alpha: [1.8, 1.2], b: [0, 0.5]}
  - {alpha: 0.5, b: 0.5}
estimators:
  - lad                       # not in the paper's table; it is the step's start, so it costs nothing
  - one-step van-der-waerden
  # The paper states neither start nor budget for Nelder-Mead. These give its pattern; see docs/reproduction.md.
  - {use: hodges-lehmann van-der-waerden, start: zero, max_evaluations: 500}
measures: [bias, mse]
