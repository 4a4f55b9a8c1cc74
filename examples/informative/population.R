generate <- function(parameters) {
  area <- rep(1:30, each = 200)
  x <- rnorm(30)[area] + rnorm(length(area))
  error <- rnorm(length(area))
  rho <- parameters$correlation
  size <- exp(0.5 * (rho * error + sqrt(1 - rho^2) * rnorm(length(area))))
  data.frame(area, x, size, y = 10 + x + rnorm(30, sd = 0.5)[area] + error)
}
