# Rows in groups of 8. With fewer than about 30 groups, cluster intervals cover less than they claim, and fit warns.
name: clusters
title: Clustered errors and regressors
replications: 2000
model:
  n: [80, 240, 400]
  regressors: 2
  design: normal
  redraw: true
  cluster_size: 8
errors: {alpha: 1.6, b: 0}
estimators:
  - one-step wilcoxon
  - {use: lad, se: cluster, label: "lad, cluster"}
  - {use: one-step wilcoxon, se: cluster, label: "wilcoxon, cluster"}
  - {use: one-step adaptive, se: cluster, label: "adaptive, cluster"}
measures: [coverage, interval-length]
