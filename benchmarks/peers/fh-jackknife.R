# The Fay-Herriot EBLUP by REML with its jackknife MSE, by emdi 2.2.2.
# Rscript fh-jackknife.R FILE     FILE has domain, estimate, variance, x1 and x2.
# seconds is user CPU time, without start-up and reading.
# fh() offers this jackknife only on the arcsine scale, so its steps are called one by one.
suppressMessages(library(emdi))
areas <- read.csv(commandArgs(TRUE)[1])
search <- c(0, var(areas$estimate))
used <- system.time(suppressMessages({
  model <- emdi:::framework_FH(areas, estimate ~ x1 + x2, vardir = "variance", domains = "domain",
                               transformation = "no", correlation = "no", corMatrix = NULL,
                               eff_smpsize = NULL, Ci = NULL, tol = NULL, maxit = NULL)
  variance <- emdi:::wrapper_estsigmau2(model, method = "reml", interval = search)
  eblup <- emdi:::eblup_FH(model, sigmau2 = variance, combined_data = areas)
  mse <- emdi:::jiang_jackknife(model, areas, variance, eblup, transformation = "no",
                                vardir = "variance", method = "reml", interval = search)
}))
cat(sprintf("sigma2_u=%.7g mean_mse=%.7g\n", variance, mean(mse$mse_data$FH)))
cat(sprintf("seconds=%.3f\n", used[["user.self"]]))
