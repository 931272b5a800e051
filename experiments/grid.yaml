# How much of the paper's printed 0.5/0.5 row does its own search for the step explain? It uses the grid l/C, and
# does not say what C was. These are the designs of Tables 2 and 3.
name: grid
title: The 0.5/0.5 score with the paper's grid for the step
seed: 2011
replications: 4000
model:
  n: 100
  regressors: [2, 4]
errors:
  - {alpha: 2, b: 0}
  - {alpha: [1.8, 1.2], b: [0, 0.5]}
  - {alpha: 0.5, b: 0.5}
estimators:
  - lad
  - {use: one-step 0.5/0.5, label: exact}
  - {use: one-step 0.5/0.5, grid: 100, label: C = 100}
  - {use: one-step 0.5/0.5, grid: 10, label: C = 10}
  - {use: one-step 0.5/0.5, grid: 5, label: C = 5}
  - {use: one-step 0.5/0.5, grid: 2, label: C = 2}
  - {use: one-step 0.5/0.5, grid: 1, label: C = 1}
  - {use: one-step 0.5/0.5, grid: 0.5, label: C = 0.5}
  - {use: one-step 0.5/0.5, grid: 0.2, label: C = 0.2}
  - {use: one-step 0.5/0.5, grid: 0.1, label: C = 0.1}
measures: [mse]
