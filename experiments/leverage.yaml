# A few rows whose regressor was recorded wrongly. Ranks protect against outliers in y, not in X.
name: leverage
title: Bad leverage points
replications: 2000
model:
  n: 100
  regressors: 2
  design: normal
  redraw: true
  leverage: [0, 0.01, 0.02, 0.05, 0.1]   # this share of the rows has 10 added to x1, after y is computed
errors: {alpha: 1.5, b: 0}
estimators:
  - lad
  - one-step adaptive
  - mm
  - {use: one-step adaptive, start: mm, label: adaptive from MM}
measures: [mse, bias]
