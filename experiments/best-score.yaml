# yaml-language-server: $schema=experiment.schema.json
# Which score has the best worst-case ARE? Put your own range of alpha and b under 'errors'.
# The ranking opens the report, and is in best-score.csv.
name: best-score
title: The score with the best worst case
kind: efficiency
scores:
  - wilcoxon
  - van-der-waerden
  - cauchy
  - {alpha: {from: 1, to: 1.9, step: 0.05}, b: [-0.3, 0, 0.3]}
against: lad
errors:
  - {alpha: {from: 1.1, to: 2, step: 0.05}, b: {from: -0.5, to: 0.5, step: 0.1}}
