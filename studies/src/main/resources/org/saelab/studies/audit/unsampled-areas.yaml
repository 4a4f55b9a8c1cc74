# The model holds, and 15 of the 50 areas have no direct estimate. The audit scores those 15.
title: Unsampled areas
population:
  generator: area-level
  domains: 50
  intercept: 10
  unsampled: 15
  model_sd: 1
  error_sd: 0.63
  last_error_sd: 2
estimators: [fh-eblup, {name: fh-eblup-textbook, method: fh-eblup, settings: {textbook: yes}}]
replicates: 300
