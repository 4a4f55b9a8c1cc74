# One area in twenty has an effect with five times the sd of the others.
title: Outlying areas
population:
  generator: area-level
  domains: 50
  intercept: 10
  model_sd: 1
  effects: contaminated
  outlier_share: 0.05
  outlier_scale: 5
  error_sd: 0.63
  last_error_sd: 2
estimators: [direct, fh-eblup, {name: fh-eblup-textbook, method: fh-eblup, settings: {textbook: yes}}]
replicates: 200
