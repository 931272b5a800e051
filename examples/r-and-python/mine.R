# A fitted model will do: its coef() gives the slopes, and its vcov() their standard errors.
robust <- function(x, y, psi) robustbase::lmrob(y ~ x, psi = psi)
