name: figure1
title: 'Figure 1: classical scores against LAD'
kind: efficiency
scores:
  - wilcoxon
  - cauchy
  - van-der-waerden
against: lad
errors:
  - {alpha: {from: 0.5, to: 2, step: 0.025}, b: [0, 0.3, 0.6, 0.9]}
