# Rates of about 0.25, from ten units in each of three villages of an area. Villages differ,
# with an intraclass correlation of about 0.1.
title: Clustered proportions
population:
  generator: nested-error
  domains: 50
  units: 400
  psu_units: 20
  scale: logit
  intercept: -1.3
  slope: 0.4
  model_sd: 0.35
  psu_sd: 0.8
  strata: domain
design: {name: two-stage, psu: psu, psus: 3, n: 10}
targets: [mean]
estimators: [direct, fh-eblup, fh-arcsine, bhf]
replicates: 100
