# Totally skewed errors with a small alpha crowd at an edge near their median. LAD's standard error then comes from the
# residuals' quantiles. At b = 0.5 both tails are heavy, and it does not.
name: one-sided
title: Coverage under one-sided errors
replications: 2000
model:
  n: [100, 500]
  regressors: 2
errors: {alpha: [0.3, 0.5], b: [0.5, 1]}
estimators: [lad, one-step wilcoxon, one-step adaptive]
measures: [coverage]
