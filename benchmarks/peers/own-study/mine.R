# The nested-error EBLUP, with the ratio of the two variances found by maximum likelihood.
estimate <- function(areas, sample) {
  domain <- factor(sample$domain, levels = areas$domain)
  y_mean <- as.vector(tapply(sample$y, domain, mean))
  x_mean <- as.vector(tapply(sample$x, domain, mean))
  fit_at <- function(ratio) {
    share <- (1 - 1 / sqrt(1 + areas$n * ratio))[domain]
    lm(I(sample$y - share * y_mean[domain]) ~ 0 + I(1 - share) + I(sample$x - share * x_mean[domain]))
  }
  criterion <- function(ratio) nrow(sample) * log(deviance(fit_at(ratio))) + sum(log(1 + areas$n * ratio))
  ratio <- optimize(criterion, c(0, 5))$minimum
  beta <- coef(fit_at(ratio))
  gamma <- areas$n * ratio / (1 + areas$n * ratio)
  effect <- gamma * (y_mean - beta[1] - beta[2] * x_mean)
  data.frame(domain = areas$domain, estimate = beta[1] + beta[2] * areas$x + effect)
}
