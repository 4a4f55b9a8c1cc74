# Incomes of 30 households in each area, drawn so that the poor are oversampled. Only the
# weights tell of that.
title: An informative design
population:
  generator: nested-error
  domains: 30
  units: 400
  scale: log
  intercept: 3
  slope: 0.3
  model_sd: 0.15
  error_sd: 0.5
  size_slope: -0.25
  size_sd: 0.5
  strata: domain
  size: size
design: {name: pps-systematic, n: 30}
targets: [mean, headcount]
settings: {line: 12}
estimators: [direct, fh-eblup, bhf, pseudo-eblup]
replicates: 100
