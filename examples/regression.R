# A regression of the schools' scores on last year's, applied to each county's known mean.
estimate <- function(areas, sample) {
  fit <- lm(y ~ api99, data = sample, weights = weight)
  data.frame(domain = areas$domain, estimate = predict(fit, newdata = areas))
}
