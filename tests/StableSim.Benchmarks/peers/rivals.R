# Prints the seconds that one fit takes in robustbase and in MASS: the median of three runs.
# Arguments: a file of doubles (the K regressors, then the responses, column by column), n and K.
suppressPackageStartupMessages({
  library(MASS)
  library(robustbase)
})
set.seed(1)

arguments <- commandArgs(trailingOnly = TRUE)
k <- as.integer(arguments[3])
columns <- matrix(readBin(arguments[1], "double", file.size(arguments[1]) / 8), as.integer(arguments[2]))
x <- cbind(1, columns[, 1:k])
responses <- lapply((k + 1):ncol(columns), function(j) columns[, j])
control <- lmrob.control()

seconds <- function(fit) {
  median(replicate(3, system.time(suppressWarnings(for (y in responses) fit(y)))[["elapsed"]])) / length(responses)
}
cat(seconds(function(y) lmrob.fit(x, y, control)), seconds(function(y) rlm(x, y)))
