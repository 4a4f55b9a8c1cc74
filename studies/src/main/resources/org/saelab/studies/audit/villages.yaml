# Incomes of ten households in each of three villages of an area. Villages differ more than areas.
title: Village effects
population:
  generator: nested-error
  domains: 30
  units: 400
  psu_units: 20
  scale: log
  intercept: 3
  slope: 0.3
  model_sd: 0.15
  psu_sd: 0.2
  error_sd: 0.46
  strata: domain
design: {name: two-stage, psu: psu, psus: 3, n: 10}
targets: [mean, headcount]
settings: {line: 12}
estimators: [direct, fh-eblup, bhf]
replicates: 100
