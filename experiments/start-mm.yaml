# yaml-language-server: $schema=experiment.schema.json
# What start: mm gains with leverage points, and what it costs without them. With design: lognormal or student-t the far
# rows are good ones; there a cut of 2.5 scales for outliers costs 2-4% more than the 3 that is used. A squared distance
# between two fits of anything from 12 to 30 gives much the same.
name: start-mm
title: One-step estimators that start at MM, with and without leverage points
kind: simulation
seed: 2011
replications: 2000
model:
  n: 100
  regressors: 2
  design: normal
  redraw: true
  leverage: [0, 0.05]
errors:
  - {alpha: 2, b: 0}
  - {alpha: 1.2, b: 0.5}
estimators:
  - mm
  - one-step adaptive
  - {use: one-step adaptive, start: mm, label: adaptive from mm}
measures: [mse, coverage]
