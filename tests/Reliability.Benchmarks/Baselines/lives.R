# Times a fit by R's survival package, and prints the seconds. Files hold float64 values, row by row.
#   Rscript lives.R factors IN OUT     IN: age, failed, five factors. OUT: the five coefficients and the spread
#   Rscript lives.R turnbull IN OUT    IN: lower, upper (Inf for a suspension). OUT: rows of age and share failed
library(survival)

arguments <- commandArgs(trailingOnly = TRUE)
values <- readBin(arguments[2], "double", file.size(arguments[2]) / 8)
if (arguments[1] == "factors") {
  rows <- matrix(values, ncol = 7, byrow = TRUE)
  lives <- Surv(rows[, 1], rows[, 2])
  factors <- rows[, 3:7]
  seconds <- replicate(3, system.time(fit <<- survreg(lives ~ factors, y = FALSE))[["elapsed"]])
  writeBin(c(unname(coef(fit))[-1], fit$scale), arguments[3])
} else {
  rows <- matrix(values, ncol = 2, byrow = TRUE)
  lives <- Surv(ifelse(rows[, 1] > 0, rows[, 1], NA), ifelse(is.finite(rows[, 2]), rows[, 2], NA), type = "interval2")
  seconds <- system.time(fit <- survfit(lives ~ 1, se.fit = FALSE, robust = FALSE))[["elapsed"]]
  writeBin(as.vector(rbind(fit$time, 1 - fit$surv)), arguments[3])
}
cat(min(seconds))
