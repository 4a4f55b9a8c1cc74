# Normal y. One unit in twenty is sampled from areas of 40 to 1,200 units, each of which has
# its own error sd.
title: n from 2 to 60, with unequal variances
population:
  generator: nested-error
  domains: 50
  units: 40
  last_units: 1200
  intercept: 50
  model_sd: 1
  error_sd: 2
  error_spread: 0.4
  strata: domain
design: {name: srs, n: 867, allocation: proportional}
targets: [mean]
estimators: [direct, fh-eblup, bhf]
replicates: 100
