#!/usr/bin/env Rscript
# Times one design of R's sampling package on a frame of lognormal sizes.
#   designs.R DESIGN UNITS N SEED
suppressMessages(library(sampling))
args <- commandArgs(TRUE); units <- as.integer(args[2]); n <- as.integer(args[3]); set.seed(as.integer(args[4]))
pik <- inclusionprobabilities(rlnorm(units), n)
draw <- switch(args[1], srs = function() srswor(n, units), "srs-wr" = function() srswr(n, units),
  poisson = function() UPpoisson(pik), "pps-systematic" = function() UPrandomsystematic(pik),
  "pps-wr" = function() UPmultinomial(pik), sampford = function() UPsampford(pik, max_iter = 1e6))
count <- 0; start <- proc.time()[[3]]
while (proc.time()[[3]] - start < 1) { draw(); count <- count + 1 }
cat(sprintf("samples_per_second=%.2f\n", count / (proc.time()[[3]] - start)))
