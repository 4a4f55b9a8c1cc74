population: {generator: population.R, domain: area, y: y, auxiliary: [x]}
design: {name: per-domain, n: 10}
targets: [mean]
estimators:
  - direct
  - {name: mine, file: mine.R}
