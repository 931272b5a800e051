# Prints the seconds that one operation takes in stabledist and quantreg: the median of three runs.
suppressPackageStartupMessages({
  library(quantreg)
  library(stabledist)
})
set.seed(1)

report <- function(name, operations, work) {
  cat(name, median(replicate(3, system.time(suppressWarnings(work()))[["elapsed"]])) / operations)
  cat("\n")
}
regressors <- function(n, k) cbind(1, matrix(runif(n * k, -1, 1), n))
response <- function(x) rowSums(x) + rstable(nrow(x), 1.5, 0, pm = 1)

points <- rstable(1000, 1.5, 0.5, pm = 1)
report("stabledist", 1000, function() dstable(points, 1.5, 0.5, pm = 1))

x <- regressors(100, 4)
responses <- replicate(5000, response(x), simplify = FALSE)
report("br", 5000, function() for (y in responses) rq.fit.br(x, y))

for (power in 5:6) {
  x <- regressors(10^power, 10)
  y <- response(x)
  report(paste0("pfn", power), 1, function() rq.fit.pfn(x, y))
}
