# yaml-language-server: $schema=experiment.schema.json
# 'stablesim check' shows the size of this file's study, and 'stablesim run' runs it.
name: NAME
kind: simulation
seed: 1
replications: 1000          # raise it later: only the new ones are computed
# precision: {measure: mse, relative_mcse: 0.02, max_replications: 1e5}   # or go on until it is this precise

model:                      # y = intercept + X beta + error
  n: 100                    # a number, a list [50, 100] or a range {from: 50, to: 200, step: 50}
  regressors: 2
  design: uniform           # or normal, student-t, stable, lognormal, binary, or a file of regressors
  redraw: false             # true draws new regressors in each replication
  beta: 1                   # one number for all slopes, or one for each: [1, 0]
  intercept: 0
  # Data that is not ideal: cluster_size, autocorrelation, volatility, heteroscedasticity, leverage, rounding, zeros.
  # leverage: [0, 0.05]

errors:                     # each entry's lists and ranges cross into scenarios
  - {alpha: {from: 1.2, to: 2, step: 0.2}, b: 0}   # stable unless stated
  - {law: student-t, df: 3}
  # Also: normal, logistic, laplace, cauchy, contaminated-normal, exponential, lognormal, pareto, skew-t, resample.

estimators:
  - ls
  - lad
  - one-step wilcoxon       # scores: wilcoxon, van-der-waerden, laplace, cauchy, adaptive, or alpha/b
  - one-step 1.4/0
  - one-step adaptive
  # - {use: one-step wilcoxon, steps: 3, label: three steps}
  # Also: hodges-lehmann SCORE, huber, mm, stable-ml, quantile P, and your own in R or Python.

# Also: rmse, empirical-se, median-bias, median-abs-error, model-se, power, interval-length, test-rejection,
# total-mse, bound-efficiency.
measures: [bias, mse, relative-efficiency, coverage]
against: lad                # what relative-efficiency is relative to
level: 0.95                 # of the intervals behind coverage and power
coefficients: first         # or all
