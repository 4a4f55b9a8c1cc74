parameters: {n: 4, k: 2}
population: {generator: population.R, domain: area, y: y, auxiliary: [x]}
design: {file: design.R}
targets: [mean]
estimators:
  - direct
  - fh-eblup
  - {name: shrunk, file: shrunk.py, settings: {k: 3}}
