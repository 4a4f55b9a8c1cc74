# One unit in twenty has an error with five times the sd of the others.
title: Outlying units
population:
  generator: nested-error
  domains: 50
  units: 200
  intercept: 60
  model_sd: 1
  error_sd: 2
  errors: contaminated
  outlier_share: 0.05
  outlier_scale: 5
design: {name: per-domain, n: 5}
targets: [mean]
estimators: [direct, fh-eblup, bhf]
replicates: 100
