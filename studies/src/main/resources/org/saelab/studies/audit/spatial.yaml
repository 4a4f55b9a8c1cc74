# The effects follow a spatial autoregression on a lattice of 8 by 8 areas.
title: Spatial effects
population:
  generator: area-level
  domains: 64
  intercept: 10
  model_sd: 1
  rho_space: 0.8
  error_sd: 0.63
  last_error_sd: 2
estimators: [direct, fh-eblup, fh-spatial, {name: fh-eblup-textbook, method: fh-eblup, settings: {textbook: yes}}]
replicates: 100
