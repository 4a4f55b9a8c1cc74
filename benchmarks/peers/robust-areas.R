# The robust Fay-Herriot fit with its pseudo-linear MSE by saeRobust, or Ybarra and Lohr's fit with its jackknife by emdi.
# Rscript robust-areas.R fh-robust|fh-me FILE     FILE has domain, estimate, variance, x and x_variance.
# seconds is user CPU time, without start-up and reading.
args <- commandArgs(TRUE)
areas <- read.csv(args[2])

robust <- function() {
  fit <- saeRobust::rfh(estimate ~ x, areas, "variance")
  errors <- saeRobust::mse(fit, type = "pseudo", predType = "reblup")
  c(fit$variance, errors$reblup[1], mean(errors$pseudo))
}

measured <- function() {
  covariances <- array(0, c(2, 2, nrow(areas)))
  covariances[2, 2, ] <- areas$x_variance
  fit <- suppressMessages(emdi::fh(estimate ~ x, vardir = "variance", combined_data = areas, domains = "domain",
                                   method = "me", Ci = covariances, MSE = TRUE, mse_type = "jackknife"))
  c(fit$model$variance, fit$ind$FH[1], mean(fit$MSE$FH))
}

is_robust <- args[1] == "fh-robust"
suppressMessages(library(if (is_robust) "saeRobust" else "emdi", character.only = TRUE))
used <- system.time(figures <- if (is_robust) robust() else measured())
cat(sprintf("sigma2_u=%.7g first_estimate=%.7g mean_mse=%.7g\n", figures[1], figures[2], figures[3]))
cat(sprintf("seconds=%.3f\n", used[["user.self"]]))
