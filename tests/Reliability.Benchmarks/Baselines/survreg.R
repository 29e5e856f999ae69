# Fits censored lives with survival::survreg. Files hold float64 values, row by row.
#   Rscript survreg.R time LIVES OUT                 prints the best time of a Weibull fit, in seconds
#   Rscript survreg.R agree LIVES OUT OURS FAMILY    fits every sample, and scores both fits with R's own densities
# LIVES has the columns sample, age, failed. A fit is a location and a spread on the family's axis.
library(survival)

read_rows <- function(path, columns) {
  matrix(readBin(path, "double", file.size(path) / 8), ncol = columns, byrow = TRUE)
}

log_likelihood <- function(family, age, failed, fit) {
  terms <- switch(family,
    weibull = {
      z <- (log(age) - fit[1]) / fit[2]
      failed * (z - log(fit[2] * age)) - exp(z)
    },
    lognormal = ifelse(failed == 1, dlnorm(age, fit[1], fit[2], TRUE), plnorm(age, fit[1], fit[2], FALSE, TRUE)),
    gaussian = ifelse(failed == 1, dnorm(age, fit[1], fit[2], TRUE), pnorm(age, fit[1], fit[2], FALSE, TRUE))
  )
  sum(terms)
}

estimate <- function(family, age, failed, control) {
  # survreg's normal fit turns singular when ages are far from 1, so it gets them in a unit that suits it.
  unit <- if (family == "gaussian") sd(age) else 1
  if (unit != 1) age <- age / unit
  fit <- survreg(Surv(age, failed) ~ 1, dist = family, control = control, y = FALSE)
  unit * c(unname(coef(fit)), fit$scale)
}

arguments <- commandArgs(trailingOnly = TRUE)
lives <- read_rows(arguments[2], 3)
if (arguments[1] == "time") {
  age <- lives[, 2]
  failed <- lives[, 3]
  seconds <- replicate(3, system.time(fit <<- estimate("weibull", age, failed, survreg.control()))[["elapsed"]])
  writeBin(fit, arguments[3])
  cat(min(seconds))
} else {
  ours <- read_rows(arguments[4], 2)
  family <- arguments[5]
  control <- survreg.control(maxiter = 200, rel.tolerance = 1e-13)
  rows <- split(seq_len(nrow(lives)), as.integer(lives[, 1]))
  results <- vapply(seq_along(rows), function(i) {
    age <- lives[rows[[i]], 2]
    failed <- lives[rows[[i]], 3]
    theirs <- tryCatch(suppressWarnings(estimate(family, age, failed, control)), error = function(e) c(NaN, NaN))
    c(theirs, suppressWarnings(log_likelihood(family, age, failed, theirs)), log_likelihood(family, age, failed, ours[i, ]))
  }, numeric(4))
  writeBin(as.vector(results), arguments[3])
}
