#!/usr/bin/env Rscript
# Draws random survey designs, and writes their units and the answers of R's survey package.
# Usage: make.R [COUNT [FOLDER [SEED]]]. The defaults give the files in this folder.
suppressMessages(library(survey))
arguments <- commandArgs(TRUE)
given <- function(i, default) if (length(arguments) >= i) arguments[i] else default
count <- as.integer(given(1, 80))
folder <- given(2, ".")
# Otherwise strata taken whole are left out of the replicates, but not of the estimate that they are centred on.
options(survey.drop.replicates = FALSE)
set.seed(as.integer(given(3, 1)))
pick <- function(x) x[sample.int(length(x), 1)]

# Strata of 1 to 4 PSUs, each of 1 to 4 units. Some strata and PSUs are taken whole.
draw_units <- function(lone_psus, lone_units, certainties) {
  strata <- lapply(seq_len(pick(2:5)), function(h) {
    m <- if (h == 1) pick(2:4) else pick(if (lone_psus) 1:4 else 2:4)
    certain <- if (certainties) pick(0:2) else 0
    psus <- m + certain + if (h > 1 && runif(1) < 0.15) 0 else pick(1:20)
    do.call(rbind, lapply(seq_len(m + certain), function(i) {
      n <- pick(1:4)
      whole <- runif(1) < 0.2 || (n == 1 && !lone_units)
      data.frame(region = h %% 2, stratum = h %/% 2, psu = i, unit = seq_len(n), psus = psus,
        units = n + if (whole) 0 else pick(1:30), p = if (i > m) 1 else 0.25, certain = certain)
    }))
  })
  d <- do.call(rbind, strata)
  n <- nrow(d)
  d$w <- round(runif(n, 2, 90), 1)
  d$y <- round(rlnorm(n, 3, 1), 1)
  d$x <- round(runif(n, 1, 9), 1)
  d$level <- sample(c("low", "mid", "top"), n, TRUE)
  d$area <- sample(c("a", "b", "c"), n, TRUE, c(0.6, 0.3, 0.1))
  d$age <- sample(10:80, n, TRUE)
  if (runif(1) < 0.5) for (column in c("y", "x", "level", "area")) d[[column]][runif(n) < 0.07] <- NA
  d[sample.int(n), ]
}

# Certainties are a stratum of their own, taken whole.
design_of <- function(d, form) {
  d$h <- interaction(d$region, d$stratum, d$p, drop = TRUE)
  d$first <- ifelse(d$p == 1, d$certain, d$psus - d$certain)
  d$unlimited <- ifelse(d$p == 1, d$certain, Inf)
  switch(form,
    rows = svydesign(~1, strata = ~h, weights = ~w, data = d),
    clusters = svydesign(~psu, strata = ~h, weights = ~w, fpc = if (any(d$p == 1)) ~unlimited,
      data = d, nest = TRUE),
    first = svydesign(~psu, strata = ~h, weights = ~w, fpc = ~first, data = d, nest = TRUE),
    svydesign(~psu + unit, strata = ~h, weights = ~w, fpc = ~first + units, data = d, nest = TRUE))
}

# survey 4.1's own rule of this kind returns the second value where the first already passes p.
smallest_reaching <- function(x, w, p) sort(x)[which(cumsum(w[order(x)]) >= p * sum(w) * (1 - 1e-12))[1]]

answer <- function(design, statistic) {
  if (statistic == "quantile") {
    fit <- svyquantile(~y, design, c(0.25, 0.5), qrule = smallest_reaching, interval.type = "mean")
    return(data.frame(indicator = c("q25", "q50"), estimate = coef(fit), se = SE(fit), deff = NA))
  }
  if (statistic == "proportion") {
    levels <- sort(unique(design$variables$level))
    return(do.call(rbind, lapply(levels, function(one) {
      design$variables$y <- as.numeric(design$variables$level == one)
      transform(answer(design, "mean"), indicator = one)
    })))
  }
  effect <- !inherits(design, "svyrep.design") && nrow(design) > 1
  fit <- switch(statistic, total = svytotal(~y, design, deff = effect), mean = svymean(~y, design, deff = effect),
    ratio = svyratio(~y, ~x, design))
  data.frame(indicator = "", estimate = c(coef(fit)), se = c(SE(fit)),
    deff = if (effect && statistic != "ratio") c(deff(fit)) else NA)
}

one_design <- function(number) {
  form <- pick(c("rows", "clusters", "first", "two", "implied"))
  statistic <- pick(c("total", "mean", "ratio", "proportion", "quantile"))
  jackknife <- form %in% c("clusters", "first") && statistic == "total" && runif(1) < 0.5
  policy <- if (jackknife) "fail" else pick(c("fail", "certain", "adjust", "average"))
  certainties <- form != "rows" && !jackknife && runif(1) < 0.4
  d <- draw_units(policy != "fail", policy %in% c("certain", "adjust"), certainties)
  if (form == "rows" && policy == "fail") d <- rbind(d, d)
  adults <- runif(1) < 0.3
  options(survey.lonely.psu = if (policy == "certain") "certainty" else policy)
  design <- design_of(d, form)
  if (jackknife) design <- as.svrepdesign(design, "JKn", mse = TRUE)
  needed <- c("area", if (statistic == "proportion") "level" else "y", if (statistic == "ratio") "x")
  used <- complete.cases(d[needed]) & (!adults | d$age >= 18)
  rows <- lapply(sort(unique(d$area[used])), function(area) {
    cbind(design = number, domain = area, answer(design[used & d$area %in% area, ], statistic))
  })
  flags <- c("--strata region,stratum --weight w --domain area --missing drop --statistic", statistic,
    "--y", needed[2], "--lone-psu", policy,
    switch(form, rows = NULL, clusters = "--psu psu", first = "--psu psu --fpc psus",
      two = "--psu psu,unit --fpc psus,units", implied = "--psu psu --fpc psus,units"),
    if (statistic == "ratio") "--denominator x", if (statistic == "quantile") "--quantiles 0.25,0.5",
    if (certainties) "--probability p", if (adults) "--where age>=18", if (jackknife) "--variance jackknife")
  list(units = cbind(design = number, d[names(d) != "certain"]), answers = do.call(rbind, rows),
    options = data.frame(design = number, options = paste(flags, collapse = " ")))
}

designs <- suppressWarnings(lapply(seq_len(count), one_design))
for (part in c("units", "options", "answers")) {
  write.csv(do.call(rbind, lapply(designs, `[[`, part)), file.path(folder, paste0(part, ".csv")),
    row.names = FALSE, na = "", quote = part == "options")
}
