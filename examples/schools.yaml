# Mean API score by county, from stratified samples of California's schools.
population:
  file: schools.csv
  domain: county
  y: api00
  strata: type
  auxiliary: [api99, meals]
design:
  name: srs
  n: 400
  allocation: proportional
estimators:
  - direct
  - fh-eblup
  - fhs
  - bhf
  - greg
  - {name: regression, file: regression.R}
  - {name: shrunk, file: shrunk.py}
  - {name: ratio, file: Ratio.java}
baseline: fh-eblup
groups:
  bay-area: [Alameda, Contra Costa, Marin, San Francisco, San Mateo, Santa Clara]
replicates: 200
