name: figure2
title: 'Figure 2: stable scores against LAD'
kind: efficiency
scores:
  - 1.8/0
  - 1.4/0
  - 1.2/0
  - 1.8/0.5
  - 1.2/0.5
  - 0.5/0.5
against: lad
errors:
  - {alpha: {from: 0.5, to: 2, step: 0.05}, b: {from: -1, to: 1, step: 0.1}}
