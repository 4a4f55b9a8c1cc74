# The study in own-study/ as a plain loop: Rscript own-study.R FOLDER REPLICATES SEED
arguments <- commandArgs(trailingOnly = TRUE)
source(file.path(arguments[1], "population.R"))
source(file.path(arguments[1], "mine.R"))
replicates <- as.integer(arguments[2])
set.seed(as.integer(arguments[3]))
squares <- 0
fitting <- 0
for (replicate in seq_len(replicates)) {
  units <- generate(list())
  by_area <- split(seq_len(nrow(units)), units$area)
  row <- unlist(lapply(by_area, sample, 10))
  means <- rowsum(cbind(units$x, units$y), units$area) / lengths(by_area)
  areas <- data.frame(domain = names(by_area), n = 10, x = means[, 1])
  drawn <- data.frame(domain = as.character(units$area[row]), x = units$x[row], y = units$y[row])
  start <- proc.time()[["elapsed"]]
  answer <- estimate(areas, drawn)
  fitting <- fitting + proc.time()[["elapsed"]] - start
  squares <- squares + (answer$estimate - means[, 2])^2
}
cat(sprintf("mse=%g seconds_per_fit=%g\n", mean(squares) / replicates, fitting / replicates))
