# A regression with an intercept for each area, fitted as if the sample were simple random.
estimate <- function(areas, sample) {
  fit <- lm(y ~ domain + x, data = sample)
  data.frame(domain = areas$domain, estimate = predict(fit, newdata = areas))
}
