# yaml-language-server: $schema=experiment.schema.json
# Every kind of estimator on light, heavy, skewed and contaminated errors, with and without bad leverage points.
# docs/choosing.md draws its advice from it.
name: tournament
title: A tournament of estimators
replications: 1000
model:
  n: 100
  regressors: 2
  design: normal
  redraw: true
  leverage: [0, 0.05]
errors:
  - normal
  - laplace
  - {law: student-t, df: 3}
  - {alpha: 1.2, b: 0.5}
  - {alpha: 0.8, b: 0}
  - lognormal
  - {law: contaminated-normal, contamination: 0.1, outlier_scale: 1, outlier_shift: 8}
estimators:
  - ls
  - lad
  - huber
  - mm
  - stable-ml
  - one-step van-der-waerden
  - one-step wilcoxon
  - one-step cauchy
  - one-step adaptive
  - {use: one-step wilcoxon, start: mm, label: wilcoxon from MM}
  - {use: one-step adaptive, start: mm, label: adaptive from MM}
  - hodges-lehmann wilcoxon
measures: [mse, coverage, median-abs-error]
