# The Fay-Herriot model holds, with known sampling variances from 0.4 to 4.
title: The model is true
population:
  generator: area-level
  domains: 50
  intercept: 10
  model_sd: 1
  error_sd: 0.63
  last_error_sd: 2
estimators: [direct, fh-eblup, {name: fh-eblup-textbook, method: fh-eblup, settings: {textbook: yes}}]
replicates: 200
