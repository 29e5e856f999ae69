# The whole job in R: reads a CSV file of lives, fits four families, and prints each one's log-likelihood.
library(survival)

lives <- read.csv(commandArgs(trailingOnly = TRUE)[1])
for (family in c("weibull", "lognormal", "gaussian", "exponential")) {
  fit <- survreg(Surv(time, event == "failure") ~ 1, lives, dist = family)
  cat(sprintf("%.17g\n", fit$loglik[2]))
}
