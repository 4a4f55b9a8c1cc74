generate <- function(parameters) {
  area <- rep(1:50, each = 200)
  x <- rnorm(50)[area] + rnorm(length(area))
  data.frame(area, x, y = 10 + x + rnorm(50)[area] + rnorm(length(area), sd = 2))
}
