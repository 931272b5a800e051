# Rows in groups of 8. Even these equal groups need about 30 to be covered well, and fit warns below that.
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
