format_version: 1
population:
  file: census.csv
  domain: district
  y: income
  strata: kind
  auxiliary: [last_income]
design:
  name: srs
  n: 90
  allocation: proportional
baseline: fh-eblup
groups:
  north: [north*]
  shore: [coast, island]
replicates: 2
seed: 5
