# Makes the SYNTHETIC country of this folder: its map, census, survey and true figures. No real
# place or person is in it. Run it in this folder with 'Rscript make.R'; it needs only base R.
set.seed(2718)

# The map. Points on a jittered grid get their Voronoi cells, and the cells near the middle are land.
grid <- expand.grid(x = -8:8, y = -7:7)
sites <- cbind(grid$x + grid$y %% 2 / 2, grid$y * 0.87) + runif(2 * nrow(grid), -0.42, 0.42)
angle <- atan2(sites[, 2], sites[, 1])
reach <- sqrt((sites[, 1] / 1.25)^2 + sites[, 2]^2) / (1 + 0.2 * sin(3 * angle + 1) + 0.12 * cos(2 * angle - 2))
land <- order(reach)[1:60]
land <- land[order(-sites[land, 2])]

cell <- function(site) {
  ring <- cbind(c(-20, 20, 20, -20), c(-20, -20, 20, 20))
  for (other in setdiff(seq_len(nrow(sites)), site)) {
    side <- drop(sweep(ring, 2, (sites[site, ] + sites[other, ]) / 2) %*% (sites[other, ] - sites[site, ]))
    kept <- NULL
    for (i in seq_len(nrow(ring))) {
      j <- i %% nrow(ring) + 1
      if (side[i] <= 0) kept <- rbind(kept, ring[i, ])
      if (side[i] * side[j] < 0) kept <- rbind(kept, ring[i, ] + side[i] / (side[i] - side[j]) * (ring[j, ] - ring[i, ]))
    }
    ring <- kept
  }
  ring
}

# Borders are cut into short steps and bent by waves. Both sides of a border bend alike.
waves <- data.frame(length = rep(c(3, 1.2, 0.55, 0.28), each = 4), turn = runif(16, 0, 2 * pi), phase = runif(16, 0, 2 * pi))
bend <- function(points) {
  for (w in seq_len(nrow(waves))) {
    along <- c(cos(waves$turn[w]), sin(waves$turn[w]))
    height <- 0.034 * waves$length[w] * sin(2 * pi * points %*% along / waves$length[w] + waves$phase[w])
    points <- points + height %*% t(c(-along[2], along[1]))
  }
  points
}
border <- function(site) {
  ring <- cell(site)
  points <- NULL
  for (i in seq_len(nrow(ring))) {
    edge <- ring[i %% nrow(ring) + 1, ] - ring[i, ]
    steps <- ceiling(sqrt(sum(edge^2)) / 0.06)
    points <- rbind(points, t(ring[i, ] + outer(edge, (seq_len(steps) - 1) / steps)))
  }
  points <- bend(rbind(points, points[1, ]))
  # The country lies in open ocean, so that it is taken for no real one.
  paste(sprintf("[%.4f,%.4f]", -25 + 0.3 * points[, 1], -30 + 0.26 * points[, 2]), collapse = ",")
}

starts <- c("Al", "Bren", "Cor", "Dun", "Esk", "Fal", "Gor", "Hal", "Ith", "Kel", "Lor", "Mar", "Nor", "Osk", "Pel", "Ros", "Sel", "Tor", "Ul", "Vey")
ends <- c("avia", "emar", "idun", "oren", "uvale", "antis", "wyth", "essa")
east <- sites[land, 1]
north <- sites[land, 2]
districts <- data.frame(
  district = sprintf("D%02d", 1:60),
  name = sample(outer(starts, ends, paste0), 60),
  region = ifelse(north > 1.2, "North", ifelse(north < -1.4, "South", ifelse(east > 0, "East", "West")))
)
features <- sprintf(
  '{"type":"Feature","properties":{"district":"%s","name":"%s"},"geometry":{"type":"Polygon","coordinates":[[%s]]}}',
  districts$district, districts$name, sapply(land, border)
)
writeLines(c('{"type":"FeatureCollection","name":"A synthetic country","features":[', paste(features, collapse = ",\n"), "]}"), "districts.geojson")

# The census. Villages have 20 households, and log income follows a nested-error model whose
# district effects are alike among neighbours.
smooth <- function(range) drop(t(chol(exp(-as.matrix(dist(sites[land, ])) / range))) %*% rnorm(60))
wealth <- smooth(4)
effect <- 0.18 * smooth(3)
home <- rep(1:60, pmax(3, round(rlnorm(60, log(19), 0.6))))
town <- rbinom(length(home), 1, plogis(-0.8 + 0.6 * wealth[home]))
village <- rep(seq_along(home), each = 20)
d <- home[village]
units <- length(village)
census <- data.frame(id = seq_len(units), district = districts$district[d], village, urban = town[village])
census$schooling <- rbinom(units, 16, plogis(-0.1 + 0.25 * wealth[d] + 0.4 * census$urban + rnorm(units, sd = 0.6)))
census$employed <- rbinom(units, 1, plogis(0.5 + 0.3 * wealth[d] + 0.08 * (census$schooling - 8)))
income <- round(exp(8.35 + 0.07 * census$schooling + 0.35 * census$employed + 0.2 * census$urban + effect[d] + rnorm(units, sd = 0.5)))

# The survey. It draws 30% of each stratum's urban villages or 22% of its rural ones, and five
# households in each. Its seed was chosen for teaching: every district has a sample, and the
# estimated variance between districts is near the true one.
set.seed(21)
stratum <- paste(districts$region[home], ifelse(town == 1, "urban", "rural"), sep = "-")
survey <- NULL
for (villages in split(seq_along(home), stratum)) {
  drawn <- sort(sample(villages, round(length(villages) * if (town[villages[1]] == 1) 0.3 else 0.22)))
  rows <- as.vector(sapply(drawn, function(v) sort(sample(which(village == v), 5))))
  weight <- round(length(villages) / length(drawn) * 20 / 5, 3)
  survey <- rbind(survey, cbind(census[rows, ], stratum = stratum[villages[1]], weight, income = income[rows]))
}

mean_by_district <- function(value) round(as.vector(tapply(value, d, mean)), 4)
districts$households <- tabulate(d)
districts$mean_schooling <- mean_by_district(census$schooling)
districts$share_employed <- mean_by_district(census$employed)
districts$share_urban <- mean_by_district(census$urban)
truth <- data.frame(district = districts$district, mean = mean_by_district(income), headcount = mean_by_district(income < 6000))

# The direct estimates of mean income. Each district's own variance rests on few villages, so these
# are pooled into one variance for a village. The estimate of a district with one village is withheld.
direct <- data.frame(t(sapply(districts$district, function(code) {
  rows <- survey[survey$district == code, ]
  c(estimate = round(weighted.mean(rows$income, rows$weight)), se = NA, n = nrow(rows))
})))
villages <- aggregate(income ~ village + district, survey, mean)
direct$se <- round(sigma(lm(income ~ district, villages)) / sqrt(direct$n / 5))
direct[direct$n == 5, c("estimate", "se")] <- NA

write <- function(table, file) write.csv(table, file, row.names = FALSE, quote = FALSE, na = "")
write(census, "census.csv")
write(survey[order(survey$id), ], "survey.csv")
write(districts, "districts.csv")
write(truth, "truth.csv")
write(cbind(census, income), "population.csv")
write(data.frame(domain = districts$district, name = districts$name, direct, mean_schooling = districts$mean_schooling, smoothed = TRUE), "income.csv")

# The national mean, with its linearised standard error.
national <- weighted.mean(survey$income, survey$weight)
parts <- aggregate(weight * (income - national) / sum(weight) ~ village + stratum, survey, sum)
se <- sqrt(sum(tapply(parts[[3]], parts$stratum, function(part) length(part) * var(part))))
write(data.frame(target = round(national), se = round(se)), "national.csv")
