# The logistic mixed model by lme4's glmer, with the plug-in prediction of each domain's rate.
# Rscript logistic.R FOLDER POINTS B     FOLDER has sample.csv and population.csv, linked by id.
# POINTS is nAGQ. With B above 0, it adds a parametric bootstrap of so many refits.
# glmer keeps its default tolerances, and skips its checks of the derivatives.
# seconds is user CPU time, without start-up and reading.
args <- commandArgs(TRUE)
points <- as.integer(args[2]); B <- as.integer(args[3])
suppressMessages(library(lme4))
s <- read.csv(file.path(args[1], "sample.csv")); pop <- read.csv(file.path(args[1], "population.csv"))
set.seed(1)

began <- proc.time()
domains <- sort(unique(pop$domain)); D <- length(domains); N <- tabulate(match(pop$domain, domains), D)
rest <- pop[!pop$id %in% s$id, ]
d <- match(s$domain, domains); dr <- match(rest$domain, domains)
X <- cbind(1, s$x1, s$x2); Xrest <- cbind(1, rest$x1, rest$x2)
sums <- function(v, by) { total <- numeric(D); total[sort(unique(by))] <- rowsum(v, by); total }
fit <- function(y, start = NULL) suppressMessages(glmer(y ~ X - 1 + (1 | d), family = binomial, nAGQ = points,
  start = start, control = glmerControl(calc.derivs = FALSE)))
plugin <- function(m, y) {
  u <- numeric(D); u[sort(unique(d))] <- as.numeric(getME(m, "b"))
  (sums(y, d) + sums(plogis(c(Xrest %*% fixef(m)) + u[dr]), dr)) / N
}
m <- fit(s$y); estimate <- plugin(m, s$y)
beta <- fixef(m); sd <- getME(m, "theta"); mse <- 0
for (b in seq_len(B)) {
  u <- rnorm(D, 0, sd); y <- rbinom(length(d), 1, plogis(c(X %*% beta) + u[d]))
  truth <- (sums(y, d) + sums(rbinom(length(dr), 1, plogis(c(Xrest %*% beta) + u[dr])), dr)) / N
  mse <- mse + (plugin(fit(y, list(theta = sd)), y) - truth)^2 / B
}
used <- proc.time() - began
cat(sprintf("first_estimate=%.8g sigma2_u=%.8g mean_mse=%.5g\n", estimate[1], sd^2, mean(mse)))
cat(sprintf("elapsed=%.3f\nseconds=%.3f\n", used[["elapsed"]], used[["user.self"]]))
