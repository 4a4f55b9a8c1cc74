# The model holds, and its variance is so small that REML often gives 0.
title: A model variance near 0
population:
  generator: area-level
  domains: 50
  intercept: 10
  model_sd: 0.35
  error_sd: 0.63
  last_error_sd: 2
estimators: [direct, fh-eblup, {name: fh-eblup-textbook, method: fh-eblup, settings: {textbook: yes}}]
replicates: 200
