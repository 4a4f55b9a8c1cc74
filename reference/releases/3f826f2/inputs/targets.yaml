population: {generator: nested-error, domains: 8, units: 30, intercept: 3, slope: 0.3, model_sd: 0.3, error_sd: 0.5, scale: log}
design: {name: per-domain, n: 4}
targets: [mean, total, headcount, gini, q50]
settings: {line: 18}
estimators: [direct, fh-eblup]
