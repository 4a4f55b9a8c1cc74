population: {file: population.csv, domain: district, y: income, strata: district, auxiliary: [x]}
design: {name: two-stage, psu: village, psus: 2, n: 3}
targets: [mean, total, q50]
estimators: [direct, fh-eblup]
