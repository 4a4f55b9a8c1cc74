# Normal y, with so few units that each direct variance has 2 degrees of freedom.
title: Three units in each area
population:
  generator: nested-error
  domains: 50
  units: 200
  intercept: 20
  model_sd: 1
  error_sd: 2
design: {name: per-domain, n: 3}
targets: [mean]
estimators: [direct, fh-eblup, bhf]
replicates: 100
