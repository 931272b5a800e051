name: table1
title: 'Table 1: AREs of R-estimators against LAD'
kind: efficiency
scores:
  - wilcoxon
  - van-der-waerden
  - cauchy
  - 1.8/0
  - 1.8/0.5
  - 0.5/0.5
against: lad
errors:
  - {alpha: 2, b: 0}
  - {alpha: 1.8, b: [0, 0.5]}
  - {alpha: 0.5, b: 0.5}
