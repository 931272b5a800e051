# Compares robustbase's lmrob (R) and statsmodels' RLM (Python) with built-in estimators. Running it runs both files.
name: r-and-python
title: lmrob and RLM against the one-step R-estimator
replications: 500
model: {n: 100, regressors: 2}
errors: {alpha: [1.2, 1.8], b: 0.5}
estimators:
  - lad
  - one-step adaptive
  - mm
  - {use: r, file: mine.R, function: robust, args: {psi: bisquare}, label: lmrob}
  - {use: huber, label: Huber}
  - {use: python, file: mine.py, function: huber, args: {k: 1.345}, label: RLM, timeout: 60}
measures: [mse, relative-efficiency, coverage]
