#!/usr/bin/env Rscript
# Fits the tables that CensusGenerator reads to the real Census of Governments.
#   census.R COG_DIR OUT_DIR
# z is a government's log headcount in 2007, and h a function's.
args <- commandArgs(TRUE)
read <- function(name) {
  rows <- read.csv(file.path(args[1], name), colClasses = c(unit_id = "character", state = "character"))
  rows[rows$type != 0 & !rows$state %in% c("09", "12"), ]
}
write <- function(rows, name) {
  numeric <- vapply(rows, is.double, TRUE)
  rows[numeric] <- lapply(rows[numeric], round, 3)
  write.csv(rows, file.path(args[2], name), row.names = FALSE, quote = FALSE)
}
by_group <- function(rows, keys, f) do.call(rbind, lapply(split(rows, rows[keys], drop = TRUE, lex.order = TRUE), f))

frame <- read("governments_2007.csv"); old <- read("units_2007.csv"); new <- read("units_2012.csv")
old$heads <- old$ft_emp + old$pt_emp; old <- old[old$heads > 0, ]; old$h <- log(old$heads)
frame$z <- log(tapply(old$heads, old$unit_id, sum)[frame$unit_id])
frame$scale <- ifelse(frame$type == 5, frame$enrollment,
  ifelse(frame$type == 4, tapply(old$fte, old$unit_id, sum)[frame$unit_id], frame$population))
old$z <- frame$z[match(old$unit_id, frame$unit_id)]; old <- old[!is.na(old$z), ]
staffed <- frame[!is.na(frame$z), ]

# Governments of each state and type: how many, the share with staff, and six quantiles of z.
write(by_group(frame, c("state", "type"), function(g) {
  z <- quantile(if (all(is.na(g$z))) 0 else g$z, c(0, pnorm(-1:2), 1), na.rm = TRUE, names = FALSE)
  data.frame(state = g$state[1], type = g$type[1], count = nrow(g), staffed = mean(!is.na(g$z)),
    least = z[1], low = z[2], median = z[3], high = z[4], top = z[5], most = z[6])
}), "states.csv")

# Each type: log scale against z, and its turnover between the censuses.
born <- unique(new[!new$unit_id %in% frame$unit_id, c("unit_id", "type")])
write(by_group(frame, "type", function(g) {
  fit <- lm(log(scale) ~ z, g[which(g$scale > 0 & g$z > median(g$z, na.rm = TRUE)), ]); later <- g$unit_id %in% new$unit_id
  closing <- coef(glm(!later ~ z, binomial, g))
  data.frame(type = g$type[1], scale_intercept = coef(fit)[[1]], scale_slope = coef(fit)[[2]], scale_sd = sigma(fit),
    births = sum(born$type == g$type[1]) / nrow(g), opening = mean(later[is.na(g$z)]),
    closing_intercept = closing[[1]], closing_slope = closing[[2]])
}), "types.csv")

# Each type and function: the log odds of having it, and h, as lines in z; its share of part-timers;
# and the share of states where no government of any type has it.
write(by_group(old, c("type", "function_code"), function(f) {
  if (nrow(f) < 20) return(NULL)
  g <- staffed[staffed$type == f$type[1], ]
  odds <- coef(suppressWarnings(glm(g$unit_id %in% f$unit_id ~ g$z, binomial))); size <- lm(h ~ z, f)
  data.frame(type = f$type[1], function_code = sprintf("%03d", f$function_code[1]),
    odds_intercept = odds[[1]], odds_slope = odds[[2]],
    size_intercept = coef(size)[[1]], size_slope = coef(size)[[2]], size_sd = sigma(size),
    part_time_small = with(f[f$heads <= median(f$heads), ], sum(pt_emp) / sum(heads)),
    part_time_large = sum(f$pt_emp) / sum(f$heads),
    absent = 1 - length(unique(old$state[old$function_code == f$function_code[1]])) / length(unique(old$state)))
}), "functions.csv")
