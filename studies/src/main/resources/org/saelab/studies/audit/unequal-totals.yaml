# Totals of areas of 20 to 2,000 units, from ten units in each. The covariate is the total of x.
title: Totals of areas of very unequal size
population:
  generator: nested-error
  domains: 50
  units: 20
  last_units: 2000
  x_mean: 30
  model_sd: 2
  error_sd: 5
design: {name: per-domain, n: 10}
targets: [total]
estimators: [direct, fh-eblup, bhf]
replicates: 150
