#!/usr/bin/env Rscript
# Times the cube or the local pivotal method of BalancedSampling on a frame of lognormal sizes.
#   balanced.R DESIGN UNITS N SEED
suppressMessages(library(BalancedSampling))
args <- commandArgs(TRUE); units <- as.integer(args[2]); n <- as.integer(args[3]); set.seed(as.integer(args[4]))
sizes <- rlnorm(units)
balancing <- cbind(getPips(sizes, n), matrix(rlnorm(5 * units), units))
places <- scale(matrix(runif(2 * units), units))
draw <- switch(args[1], cube = function() cube(getPips(sizes, n), balancing), "local-pivotal" = function() lpm2(getPips(sizes, n), places))
count <- 0; start <- proc.time()[[3]]
while (proc.time()[[3]] - start < 1) { draw(); count <- count + 1 }
cat(sprintf("samples_per_second=%.2f\n", count / (proc.time()[[3]] - start)))
