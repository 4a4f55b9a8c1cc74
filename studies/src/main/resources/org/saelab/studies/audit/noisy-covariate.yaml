# The covariate comes from a second survey, with half the sd of the first.
title: A covariate with error
population:
  generator: area-level
  domains: 50
  intercept: 10
  slope: 2
  x_error: 0.5
  model_sd: 0.5
  error_sd: 0.63
  last_error_sd: 2
estimators: [direct, fh-eblup, {name: fh-eblup-textbook, method: fh-eblup, settings: {textbook: yes}}]
replicates: 200
