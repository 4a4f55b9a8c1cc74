# yaml-language-server: $schema=../../docs/study.schema.json
title: How large a sample do I need?
population:
  file: population.csv
  domain: district
  y: income
  auxiliary: [schooling, employed, urban]
design: {name: srs, minimum: 5}
settings: {reliable_cv: 0.1}
estimators: [direct, fh-eblup]
grid: {n: [1000, 2000, 3000, 4000, 5000]}
replicates: 100
