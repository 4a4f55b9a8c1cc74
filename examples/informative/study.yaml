# The design cannot see y, but it draws by a size that is correlated with y's error.
title: What does ignoring an informative design cost?
parameters:
  correlation: 0.5
  n: 10
population:
  generator: population.R
  domain: area
  y: y
  auxiliary: [x]
design: {file: design.R}
targets: [mean]
estimators:
  - direct
  - fh-eblup
  - {name: unweighted, file: unweighted.R}
grid:
  correlation: [0, 0.5, 0.9]
replicates: 200
