# The model holds, and the covariate explains nearly all of the differences between areas.
title: A strong covariate
population:
  generator: area-level
  domains: 50
  intercept: 50
  slope: 10
  model_sd: 0.5
  error_sd: 0.63
  last_error_sd: 2
estimators: [direct, fh-eblup, {name: fh-eblup-textbook, method: fh-eblup, settings: {textbook: yes}}]
replicates: 200
