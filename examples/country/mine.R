# A regression's prediction, plus half of the district's mean residual.
estimate <- function(areas, sample) {
  fit <- lm(y ~ schooling + employed + urban, data = sample, weights = weight)
  residual <- tapply(residuals(fit), factor(sample$domain, levels = areas$domain), mean, default = 0)
  data.frame(domain = areas$domain, estimate = predict(fit, newdata = areas) + 0.5 * as.vector(residual))
}
