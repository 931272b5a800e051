# yaml-language-server: $schema=experiment.schema.json
# Table 4 measures an optimizer that was stopped early. Here the same estimator is also left to converge.
name: argmin-start
title: Hodges-Lehmann, stopped early and converged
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
  - one-step van-der-waerden
  - hodges-lehmann van-der-waerden
  - {use: hodges-lehmann van-der-waerden, start: zero, max_evaluations: 500, label: Nelder-Mead from zero}
  - {use: hodges-lehmann van-der-waerden, start: lad, max_evaluations: 500, label: Nelder-Mead from LAD}
measures: [bias, mse]
