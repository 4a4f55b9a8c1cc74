# A robust predictor. The slope comes from the deviations from the domain means, by Huber's
# M-estimator, and each domain's Huber mean of the residuals is shrunk towards their overall mean.
huber_weights <- function(residual) pmin(1, 1.345 * mad(residual) / abs(residual))

estimate <- function(areas, sample) {
  domain <- factor(sample$domain, levels = areas$domain)
  weight <- rep(1, nrow(sample))
  domain_mean <- function(value) (tapply(weight * value, domain, sum) / tapply(weight, domain, sum))
  for (step in 1:10) {
    x <- sample$x - domain_mean(sample$x)[domain]
    y <- sample$y - domain_mean(sample$y)[domain]
    slope <- sum(weight * x * y) / sum(weight * x^2)
    residual <- y - slope * x
    weight <- huber_weights(residual)
  }
  level <- domain_mean(sample$y - slope * sample$x)
  noise <- mad(residual)^2 / (areas$n - 1)
  between <- max(var(level) - mean(noise), 0)
  shrunk <- mean(level) + between / (between + noise) * (level - mean(level))
  data.frame(domain = areas$domain, estimate = as.vector(shrunk) + slope * areas$x)
}
