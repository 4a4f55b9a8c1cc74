# yaml-language-server: $schema=../../docs/study.schema.json
title: Mean income by district in a synthetic country
population:
  file: population.csv
  domain: district
  y: income
  auxiliary: [schooling, employed, urban]
design: {name: per-domain, n: 10}
estimators: [direct, fh-eblup, bhf]
replicates: 100
