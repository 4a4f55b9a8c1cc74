# Rates of about 0.05 from 20 units in each area, so that two direct estimates in five are 0.
title: Rare proportions
population:
  generator: nested-error
  domains: 50
  units: 400
  scale: logit
  intercept: -3.15
  slope: 0.4
  model_sd: 0.35
design: {name: per-domain, n: 20}
targets: [mean]
estimators: [direct, fh-eblup, fh-arcsine, bhf]
replicates: 100
