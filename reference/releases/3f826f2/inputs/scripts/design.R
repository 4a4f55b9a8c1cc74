draw <- function(frame, parameters) {
  row <- unlist(lapply(split(seq_len(nrow(frame)), frame$area), sample, parameters$n))
  data.frame(row, weight = 20 / parameters$n, stratum = frame$area[row])
}
