# The mean score of each county's schools in California, from a stratified sample of 400 of the
# 6,157. The population is real and fixed, so no model is true. The covariate x is the score of the
# year before. The file is examples/schools.csv.
title: The real schools
population:
  file: schools.csv
  domain: county
  y: api00
  strata: type
  auxiliary: [x=api99, meals]
design: {name: srs, n: 400, allocation: proportional}
targets: [mean]
estimators: [direct, fh-eblup, bhf]
replicates: 100
