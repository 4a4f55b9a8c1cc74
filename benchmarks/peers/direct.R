#!/usr/bin/env Rscript
# Times survey::svyby on the first domains of a file with Fay replicate weights, without loading.
# Each domain's cost is that of the whole file, so the rate holds for all of them.
#   direct.R FILE DOMAINS
suppressMessages(library(survey))
args <- commandArgs(TRUE); data <- read.csv(args[1]); timed <- as.integer(args[2])
design <- svrepdesign(data = data, weights = ~w, repweights = "rep[0-9]+", type = "Fay", rho = 0.5, mse = TRUE)
design <- update(design, part = ifelse(domain < timed, domain, NA))
seconds <- system.time(svyby(~y, ~part, design, svymean))[["elapsed"]]
cat(sprintf("domains_per_second=%.2f\n", timed / seconds))
