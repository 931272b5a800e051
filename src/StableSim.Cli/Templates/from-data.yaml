# yaml-language-server: $schema=experiment.schema.json
# Which estimator suits your data? This study keeps its regressors and its fitted slopes, and draws the errors from its
# residuals. That takes them to be independent and of one scale: if 'stablesim fit' says that they are not, add
# 'heteroscedasticity' or 'autocorrelation' under 'model'.
name: NAME
title: TITLE
seed: 1
replications: REPLICATIONS

model:
  design: DESIGN
  beta: SLOPES              # as fitted by one-step adaptive
  intercept: INTERCEPT

errors: {law: resample, file: RESIDUALS, column: error}

estimators:
  - ls
  - lad
  - huber
  - mm
  - one-step wilcoxon
  - one-step adaptive
  - stable-ml

measures: [mse, relative-efficiency, coverage]
against: ls
coefficients: all
