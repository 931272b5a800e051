# Every model setting, generated law and measure beyond the paper's, for checks that a run repeats to the byte.
name: study
replications: 60
model:
  n: 48
  regressors: 3
  redraw: true
  correlation: 0.4
  correlation_pattern: ar1
  cluster_size: [1, 4]
  autocorrelation: 0.4
  volatility: 0.3
  heteroscedasticity: 0.2
  leverage: 0.05
  leverage_distance: 4
  rounding: 0.25
  zeros: 0.1
errors:
  - exponential
  - lognormal
  - {law: pareto, tail: 2.5}
  - {law: skew-t, df: 4, skew: 3}
  - {law: contaminated-normal, outlier_shift: 5}
estimators: [ls, lad, one-step wilcoxon]
measures: [mse, total-mse, interval-length, test-rejection, bound-efficiency]
