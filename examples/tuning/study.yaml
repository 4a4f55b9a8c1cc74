# With θ ~ N(0, 4) and sampling variance 1, k times the direct estimate has the MSE k² + 4 (1 − k)²,
# which is least at k = 0.8. Every k sees the same samples.
title: How far should the direct estimate be shrunk?
parameters:
  k: 0.8
population:
  generator: area-level
  domains: 50
  slope: 0
  model_sd: 2
  error_sd: 1
estimators:
  - direct
  - {name: reml, method: fh-eblup}
  - {name: ml, method: fh-eblup, settings: {method: ml}}
  - {name: shrunk, file: shrunk.py}
baseline: reml
grid:
  k: [0.5, 0.65, 0.8, 0.95]
replicates: 500
