# The nested-error model with outlying units. The script's rivals see the same units as it does.
title: Does a robust script beat the unit-level methods under outliers?
parameters:
  outlier_share: 0.05    # a parameter with the name of a built-in generator's setting sets it
population:
  generator: nested-error
  domains: 40
  units: 100
  intercept: 10
  errors: contaminated
  outlier_scale: 5
design: {name: per-domain, n: 5}
targets: [mean]
estimators:
  - direct
  - bhf
  - reblup
  - m-quantile
  - {name: huber, file: huber.R}
settings: {reblup.bootstrap: 0, m-quantile.bootstrap: 0}    # the question needs no MSEs
baseline: bhf
grid:
  outlier_share: [0, 0.05, 0.2]
replicates: 200
