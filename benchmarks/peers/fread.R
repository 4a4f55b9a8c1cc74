#!/usr/bin/env Rscript
# Takes data.table from a file with 80 successive-difference weights to each domain's mean and its SE.
# It reads only the columns that it needs.
#   fread.R FILE THREADS OUT
suppressMessages(library(data.table))
args <- commandArgs(TRUE); setDTthreads(as.integer(args[2]))
weights <- c("w", paste0("rep", 1:80))
data <- fread(args[1], select = c("domain", "y", weights), showProgress = FALSE)
sizes <- data[, lapply(.SD, sum), keyby = domain, .SDcols = weights]
for (column in weights) set(data, j = column, value = data[[column]] * data$y)
totals <- data[, lapply(.SD, sum), keyby = domain, .SDcols = weights]
means <- as.matrix(totals[, -1]) / as.matrix(sizes[, -1])
fwrite(data.table(domain = totals$domain, estimate = means[, 1],
  se = sqrt(4 / 80 * rowSums((means[, -1] - means[, 1])^2))), args[3])
