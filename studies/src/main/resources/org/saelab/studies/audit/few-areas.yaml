# The model holds, but 15 areas say little of its variance.
title: Few areas
population:
  generator: area-level
  domains: 15
  intercept: 10
  model_sd: 1
  error_sd: 0.63
  last_error_sd: 2
estimators: [direct, fh-eblup, {name: fh-eblup-textbook, method: fh-eblup, settings: {textbook: yes}}]
replicates: 400
