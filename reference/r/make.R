#!/usr/bin/env Rscript
# Writes the inputs and answers in this folder. Run it from here.
suppressMessages({ library(posterior); library(glmnet); library(rpart); library(survey) })
set.seed(1)
save <- function(x, name) write.csv(x, name, row.names = FALSE, quote = FALSE)

# Four chains of 301 draws, on a grid that a float holds exactly.
ar <- function(rho) replicate(4, c(arima.sim(list(ar = rho), 301)))
draws <- lapply(list(mixed = ar(0.3), slow = ar(0.95), antithetic = ar(-0.6), heavy = ar(0.5)^3,
  apart = sweep(ar(0.5), 2, c(0, 0, 0, 2)), wider = sweep(ar(0.2), 2, c(1, 1, 1, 3), "*"),
  tied = round(ar(0.7))), function(x) round(x * 4096) / 4096)
save(format(data.frame(lapply(draws, c)), digits = 17, trim = TRUE), "draws.csv")
save(data.frame(name = names(draws), t(sapply(draws, function(x)
  c(rhat = rhat(x), ess_bulk = ess_bulk(x), ess_tail = ess_tail(x), mcse = mcse_mean(x))))), "diagnostics.csv")

# Three factors, their two-way interactions, and two responses.
n <- 300
d <- data.frame(a = sample(0:4, n, TRUE), b = sample(0:3, n, TRUE), c = sample(0:1, n, TRUE))
d$y1 <- round(0.3 * d$a + (d$b == 2) * d$c + rnorm(n), 4)
d$y2 <- round(0.5 * d$y1 - 0.8 * (d$b == 1) + rnorm(n), 4)
x <- model.matrix(~ (factor(a) + factor(b) + factor(c))^2, d)[, -1]
colnames(x) <- gsub("factor\\((.)\\)", "\\1", gsub(":", "_", colnames(x)))
fit <- glmnet(x, as.matrix(d[c("y1", "y2")]), family = "mgaussian", thresh = 1e-20, maxit = 1e7)
at <- c(1, 5, 15, 30, 50)
save(data.frame(lambda = rep(fit$lambda[at], each = ncol(x)), term = colnames(x),
  y1 = c(as.matrix(fit$beta$y1[, at])), y2 = c(as.matrix(fit$beta$y2[, at]))), "lasso.csv")
save(do.call(rbind, lapply(c("y1", "y2"), function(y) {
  frame <- data.frame(y = d[[y]], x)
  rbind(data.frame(y, method = "step", term = names(coef(step(lm(y ~ ., frame), direction = "both", trace = 0)))[-1]),
    data.frame(y, method = "tree", term = setdiff(rpart(y ~ ., frame)$frame$var, "<leaf>")))
})), "selected.csv")

# A stratified cluster sample with a finite-population correction.
d$stratum <- sample(1:6, n, TRUE); d$psu <- sample(1:5, n, TRUE); d$fpc <- 5 + 4 * d$stratum
d$w <- round(runif(n, 1, 9), 2); d$x <- round(runif(n, 1, 3), 2)
save(d, "units.csv")
design <- svydesign(~psu, strata = ~stratum, weights = ~w, fpc = ~fpc, data = d, nest = TRUE)
jackknife <- as.svrepdesign(design, type = "JKn", mse = TRUE)
save(do.call(rbind, lapply(0:4, function(k) do.call(rbind, Map(function(variance, whole) {
  part <- subset(whole, a == k)
  fits <- list(total = svytotal(~y1 + y2, part), mean = svymean(~y1 + y2, part), ratio = svyratio(~y1 + y2, ~x, part, covmat = TRUE))
  data.frame(variance, statistic = names(fits), domain = k, t(sapply(fits, function(f) c(estimate_y1 = coef(f)[[1]],
    variance_y1 = vcov(f)[1, 1], variance_y2 = vcov(f)[2, 2], covariance_y1_y2 = vcov(f)[1, 2]))))
}, c("linearisation", "jackknife"), list(design, jackknife))))), "survey.csv")
writeLines(c(R.version.string, sapply(c("posterior", "glmnet", "rpart", "survey"), function(p) paste(p, packageVersion(p)))), "versions.txt")
