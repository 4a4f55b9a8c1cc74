# The truth is quadratic in x, and the methods are given x alone.
title: A curved regression
population:
  generator: area-level
  domains: 50
  intercept: 10
  curvature: 1
  model_sd: 0.5
  error_sd: 0.63
  last_error_sd: 2
estimators: [direct, fh-eblup, {name: fh-eblup-textbook, method: fh-eblup, settings: {textbook: yes}}]
replicates: 200
