generate <- function(parameters) {
  area <- rep(1:8, each = 20)
  x <- runif(8)[area] + runif(length(area))
  data.frame(area, x, y = exp(x + rnorm(8, sd = 0.5)[area] + rnorm(length(area), sd = 0.5)))
}
