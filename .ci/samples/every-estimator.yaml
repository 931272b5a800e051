# Each estimator and each way to start or search, with standard errors, at sizes that rank by counting, in registers,
# in memory and by radix sort.
name: every-estimator
replications: 4
model: {n: [30, 100, 300, 2100], regressors: 3}
errors: {alpha: 1.3, b: 0.5}
estimators:
  - ls
  - lad
  - quantile 0.25
  - huber
  - mm
  - stable-ml
  - one-step wilcoxon
  - one-step 1.3/0.5
  - one-step adaptive
  - {use: one-step adaptive, start: mm, label: from mm}
  - {use: one-step cauchy, grid: 100}
  - hodges-lehmann wilcoxon
  - {use: hodges-lehmann van-der-waerden, start: zero, max_evaluations: 100}
measures: [bias, mse, model-se]
