# The nested-error model with outlying units.
title: Does a robust regression beat the EBLUP under outliers?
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
  - fh-eblup
  - {name: huber, file: huber.R}
baseline: fh-eblup
grid:
  outlier_share: [0, 0.05, 0.2]
replicates: 200
