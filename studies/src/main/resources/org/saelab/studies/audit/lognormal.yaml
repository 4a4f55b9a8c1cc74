# Skewed incomes, with five units in each area: a low estimate comes with a low variance.
title: Lognormal y
population:
  generator: nested-error
  domains: 50
  units: 400
  scale: log
  intercept: 3
  slope: 0.3
  model_sd: 0.2
  error_sd: 0.8
design: {name: per-domain, n: 5}
targets: [mean, headcount]
settings: {line: 10}
estimators: [direct, fh-eblup, bhf]
replicates: 150
