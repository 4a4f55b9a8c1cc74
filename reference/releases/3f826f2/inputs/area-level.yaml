population: {generator: area-level, domains: 12}
parameters: {model_sd: 1}
estimators:
  - direct
  - fh-eblup
  - fh
  - {name: ml, method: fh-eblup, settings: {method: ml}}
grid:
  model_sd: [0.2, 1]
