# A response that is recorded in steps. At a slope of 0 whole groups of residuals tie, which draws estimates there
# unless they are spread. Steps below the residuals' interquartile range over √n, here 0.07, do no harm and are kept.
name: rounding
title: A rounded response
replications: 1000
model:
  n: 500
  regressors: 1
  design: normal
  redraw: true
  beta: [[0.1], [0.3]]
  rounding: [0.05, 0.25, 1]
errors: {law: student-t, df: 3}
estimators:
  - {use: one-step wilcoxon, ties: keep, label: "wilcoxon, ties kept"}
  - one-step wilcoxon
  - one-step adaptive
measures: [bias, coverage]
