# Some responses are set to 0. That shrinks every slope, and holds LAD at 0. Below a share of 5% the adaptive score is
# chosen from the other rows, and from there on it is Wilcoxon's.
name: zeros
title: An atom at zero
replications: 1000
model:
  n: 500
  regressors: 1
  design: normal
  redraw: true
  beta: 0.3
  zeros: [0, 0.03, 0.1, 0.3, 0.47]
errors: {alpha: 1.6, b: 0}
estimators: [lad, one-step wilcoxon, one-step adaptive]
measures: [bias, test-rejection]
