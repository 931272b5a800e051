# yaml-language-server: $schema=experiment.schema.json
# Asymptotic relative efficiencies. They are integrals, so there is nothing to replicate.
name: NAME
kind: efficiency
scores:
  - wilcoxon
  - van-der-waerden
  - {alpha: [1.2, 1.6], b: 0}   # a grid of stable scores; one alone is written 1.4/0
against: lad                    # or any score
errors:                         # each entry's lists and ranges cross into laws
  - {alpha: {from: 1, to: 2, step: 0.05}, b: {from: -1, to: 1, step: 0.25}}
  - {law: student-t, df: [3, 5]}
