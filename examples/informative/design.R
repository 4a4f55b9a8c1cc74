# Draws n units in each area with replacement, with probabilities proportional to size.
draw <- function(frame, parameters) {
  by_area <- split(seq_len(nrow(frame)), frame$area)
  row <- unlist(lapply(by_area, function(rows) {
    rows[sample.int(length(rows), parameters$n, replace = TRUE, prob = frame$size[rows])]
  }))
  share <- frame$size / ave(frame$size, frame$area, FUN = sum)
  data.frame(row, weight = 1 / (parameters$n * share[row]), stratum = frame$area[row])
}
