# Tables 2-4 with R's usual tools, on all cores: stabledist for the errors, quantreg for LAD, optim for the argmin, and
# the paper's grid search for the step. The scores are given to it ready made.
# usage: Rscript tables.R scores-n100.csv
suppressPackageStartupMessages({
  library(parallel)
  library(quantreg)
  library(stabledist)
})
scores <- as.list(read.csv(commandArgs(trailingOnly = TRUE)[1], check.names = FALSE)[-1])
laws <- data.frame(alpha = c(2, 1.8, 1.8, 1.2, 1.2, 0.5), b = c(0, 0, 0.5, 0, 0.5, 0.5))
RNGkind("L'Ecuyer-CMRG")
set.seed(2011)

# Builds the function that fits one response with every estimator and returns the first slopes.
fitter <- function(x, stepped, searched) {
  inverse <- chol2inv(chol(crossprod(x)))
  with_intercept <- cbind(1, x)

  step <- function(score, y, start, spacing = 0.1) {
    residuals <- as.vector(y - x %*% start)
    direction <- as.vector(inverse %*% crossprod(x[order(residuals), ], score))
    rates <- as.vector(x %*% direction)
    before <- sum(score * rates[order(residuals)])
    for (l in seq_len(10000)) {
      after <- sum(score * rates[order(residuals - l * spacing * rates)])
      if (after < 0) break
      before <- after
    }
    start[1] + spacing * (l - after / (after - before)) * direction[1]
  }
  search <- function(score, y) {
    size <- function(slopes) {
      statistic <- crossprod(x[order(y - x %*% slopes), ], score)
      sum(statistic * (inverse %*% statistic))
    }
    optim(rep(0, ncol(x)), size, method = "Nelder-Mead")$par[1]
  }

  function(y) {
    lad <- unname(rq.fit.br(with_intercept, y)$coefficients[-1])
    c(ls = sum(inverse[1, ] * crossprod(x, y)), lad = lad[1],
      step = vapply(scores[stepped], step, 0, y, lad), argmin = vapply(scores[searched], search, 0, y))
  }
}

for (k in c(2, 4, 6, 10, 15)) {
  x <- matrix(runif(100 * k, -1, 1), 100)
  x <- sweep(x, 2, colMeans(x))
  fit <- if (k > 4) fitter(x, "van-der-waerden", "van-der-waerden") else fitter(x, names(scores), c("van-der-waerden", "wilcoxon", "1.8/0"))
  for (i in seq_len(nrow(laws))) {
    replication <- function(m) fit(rowSums(x) + rstable(100, laws$alpha[i], laws$b[i], pm = 1))
    errors <- simplify2array(mclapply(1:1000, replication, mc.cores = detectCores())) - 1
    print(data.frame(k, alpha = laws$alpha[i], b = laws$b[i], bias = rowMeans(errors), mse = rowMeans(errors^2)))
  }
}
