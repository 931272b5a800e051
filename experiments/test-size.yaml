# How often the rank test of one slope rejects a true hypothesis at 5%, beside few and many others that it must fit.
name: test-size
title: The size of the rank test
replications: 4000
model:
  n: [30, 60]
  regressors: [1, 10]
  beta: 0
errors:
  - {alpha: 2, b: 0}
  - {alpha: [1.2, 0.5], b: 0.5}
estimators: [lad, one-step wilcoxon, one-step adaptive]
measures: [test-rejection]
