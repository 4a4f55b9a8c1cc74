# Writes binomial.csv: the posterior of the binomial logit-normal model for data.csv, by JAGS.
# Run it in this folder. The covariates are standardised over the sampled rows, as the prior is for those.
library(rjags)
a <- read.csv("data.csv")
seen <- which(!is.na(a$estimate))
standard <- function(v) (v - mean(v[seen])) / sqrt(mean((v[seen] - mean(v[seen]))^2))
model <- "model {
  for (d in 1:D) { u[d] ~ dnorm(0, 1); logit(theta[d]) <- inprod(X[d, ], beta) + tau * u[d] }
  for (i in 1:length(seen)) { y[i] ~ dbin(theta[seen[i]], n[i]) }
  for (j in 1:3) { beta[j] ~ dnorm(0, 1 / 25) }
  tau ~ dt(0, 1, 3) T(0, )
}"
y <- (a$estimate * a$n)[seen]
stopifnot(abs(y - round(y)) < 1e-9)
data <- list(D = nrow(a), seen = seen, y = round(y), n = a$n[seen], X = cbind(1, standard(a$x1), standard(a$x2)))
chain <- jags.model(textConnection(model), data, list(.RNG.name = "base::Mersenne-Twister", .RNG.seed = 1), quiet = TRUE)
update(chain, 2000, progress.bar = "none")
s <- summary(coda.samples(chain, "theta", 60000, progress.bar = "none"))$statistics
write.csv(data.frame(domain = a$domain, estimate = signif(s[, "Mean"], 6), sd = signif(s[, "SD"], 6), mcse = signif(s[, "Time-series SE"], 3)),
          "binomial.csv", row.names = FALSE, quote = FALSE)
