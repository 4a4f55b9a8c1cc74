population: {file: population.csv, domain: district, y: income, strata: region, auxiliary: [x]}
design: {name: srs, n: 48, allocation: proportional}
estimators: [direct, fh-eblup, fh-v, bhf, greg]
