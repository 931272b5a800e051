# yaml-language-server: $schema=experiment.schema.json
# The columns of Tables 2 and 3, and laws that are not stable.
name: adaptive
title: The adaptive estimator against the paper's eight scores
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
  - {law: laplace}
  - {law: student-t, df: 3}
  - {law: contaminated-normal, contamination: 0.1, outlier_scale: [3, 10]}
estimators:
  - one-step adaptive
  - lad
  - one-step van-der-waerden
  - one-step wilcoxon
  - one-step laplace
  - one-step 1.8/0
  - one-step 1.8/0.5
  - one-step 1.2/0
  - one-step 1.2/0.5
  - one-step 0.5/0.5
measures: [mse, relative-efficiency]
against: one-step adaptive
