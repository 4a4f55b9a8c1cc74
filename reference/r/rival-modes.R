# FHS's posterior, under its printed priors, for data whose outliers give it two modes.
# θ is integrated out exactly and each σ² by quadrature. The five parameters that are left are
# sampled by importance, from a t distribution about each mode.
# The arguments are the domains, the outliers, their shift, the output and the draws:
#   Rscript rival-modes.R 12 1 150 rival-modes-12.csv 300000
#   Rscript rival-modes.R 100 2 50 rival-modes-100.csv 40000
given <- commandArgs(TRUE)
domains <- as.integer(given[1])
outliers <- seq_len(as.integer(given[2]))
draws <- as.integer(given[5])

set.seed(1)
x <- round(rnorm(domains), 3)
n <- sample(5:60, domains, replace = TRUE)
v <- signif(15 / n * rchisq(domains, n - 1) / (n - 1), 4)
y <- round(1 + 2 * x + rnorm(domains, sd = sqrt(16 + 15 / n)), 3)
y[outliers] <- y[outliers] + as.numeric(given[3]) * (-1)^(outliers - 1)
relative <- (n - min(n) + 1) / (max(n) - min(n))

# log σ², in its approximate sds about the value that v suggests.
step <- 0.5
scores <- seq(-6, 26, by = step)

# Given the intercept, slope, log τ², log a and log b: the log posterior, E(θ) and E(θ²).
evaluate <- function(p) {
  tau2 <- exp(p[3])
  k <- exp(min(p[4], 25)) * relative / 2
  b <- exp(p[5])
  shape <- 2 + k
  rate <- b + k * v
  of_v <- -lbeta(k, 2) + 2 * log(b / rate) - k * log1p(b / (k * v))
  u <- outer(1 / sqrt(shape), scores)
  weights <- exp(-shape * (u + expm1(-u)))
  sigma2 <- rate / shape * exp(u)
  fitted <- p[1] + p[2] * x
  terms <- weights / rowSums(weights) * dnorm(y, fitted, sqrt(tau2 + sigma2))
  of_y <- rowSums(terms)
  prior <- sum(dt(p[1:2], 2, log = TRUE), dt(p[4:5], 3, log = TRUE)) - p[3] - 1 / tau2
  kept <- tau2 / (tau2 + sigma2)
  means <- fitted + kept * (y - fitted)
  c(prior + sum(of_v + log(of_y)), rowSums(terms * means) / of_y, rowSums(terms * (means^2 + kept * sigma2)) / of_y)
}

proposal_near <- function(rows, log_a) {
  line <- lm(y ~ x, subset = rows)
  start <- c(coef(line), log(var(resid(line))), log_a, log(2 * mean(v)))
  peak <- optim(start, function(p) -evaluate(p)[1], method = "BFGS", hessian = TRUE)
  list(centre = peak$par, root = t(chol(1.3 * solve(peak$hessian))))
}
proposals <- list(proposal_near(seq_len(domains), 4), proposal_near(-outliers, 0))

half <- draws / 2
points <- do.call(cbind, lapply(proposals, function(q) {
  q$centre + q$root %*% (matrix(rnorm(5 * half), 5) / rep(sqrt(rchisq(half, 3) / 3), each = 5))
}))
density <- rowSums(sapply(proposals, function(q) {
  (1 + colSums(forwardsolve(q$root, points - q$centre)^2) / 3)^-4 / prod(diag(q$root))
}))
values <- suppressWarnings(apply(points, 2, evaluate))
usable <- is.finite(colSums(values)) & points[4, ] <= 25
values <- values[, usable]
w <- exp(values[1, ] - max(values[1, ])) / density[usable]
w <- w / sum(w)
means <- values[1 + seq_len(domains), ]
mean <- drop(means %*% w)
sd <- sqrt(drop(values[1 + domains + seq_len(domains), ] %*% w) - mean^2)
mcse <- sqrt(drop((means - mean)^2 %*% w^2))
result <- data.frame(domain = seq_len(domains), estimate = y, variance = v, n, x, signif(cbind(mean, sd, mcse), 6))
write.csv(result, given[4], row.names = FALSE, quote = FALSE)
