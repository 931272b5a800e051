# Errors whose scale follows a regressor, or comes in waves. The sandwich's window and its allowance for a chosen
# skewness were set so that these intervals cover.
name: unequal-scales
title: Errors of unequal scale
replications: 2000
model:
  n: 300
  regressors: 2
  design: normal
  redraw: true
  heteroscedasticity: [0, 0.4]
  volatility: [0, 0.6]
errors: {alpha: 1.6, b: 0}
estimators:
  - lad
  - one-step wilcoxon
  - one-step adaptive
  - {use: lad, se: robust, label: "lad, robust"}
  - {use: one-step wilcoxon, se: robust, label: "wilcoxon, robust"}
  - {use: one-step adaptive, se: robust, label: "adaptive, robust"}
measures: [coverage, interval-length]
