# Writes formulas.csv, made-up data, and formulas.txt, R's response and model matrix for each formula on it.
set.seed(1)
n <- 24
d <- data.frame(y = round(rexp(n) + 1, 2), a = round(rnorm(n), 2), b = round(runif(n, 1, 9), 2),
                `my z` = round(rnorm(n), 2), g = rep(c("u", "v", "w"), 8), h = rep(c("p", "q"), each = 12),
                k = rep(c(10, 9, 2, 9), 6), check.names = FALSE)
write.csv(d, "formulas.csv", row.names = FALSE)
formulas <- c(
  "y ~ a + log(b) + a:g", "y ~ .", "y ~ . - g - k", "log(y) ~ .", "y ~ a*g", "y ~ g*a", "y ~ g*h", "y ~ g:h + g",
  "y ~ h + g:h", "y ~ g:a", "y ~ b:a + a", "y ~ a*b*h", "y ~ a*b*g - a:b:g", "y ~ (a + b):(g + h)", "y ~ (a + g)*(b + h)",
  "y ~ (a + b + g + h)^2", "y ~ (a + b + k + h)^3", "y ~ a + a:g:h", "y ~ a:b + a:g", "y ~ g:h", "y ~ . + a:b", "y ~ .:h",
  "y ~ factor(k)*a", "y ~ as.factor(k)", "y ~ `my z` + `my z`:h + `a`", "y ~ a + I(a^2) + I(a**3) + sqrt(b)",
  "y ~ I(a*b) + I(a/b) + I((a+1)/2-b) + I(-a^2) + I(2^-a) + I(a-b-k) + I(a/b*k)",
  "y ~ I(a/1000) + I(b/100000) + I(k*.0001) + I(a*1.50) + I(b*1e3) + I(k*0.001)",
  "y ~ log(b+1) + log10(b) + log2(k) + exp(a) + abs(a) + log1p(b/1e9)", "I(y - a) ~ I(b - a)", "y/b ~ a",
  "sqrt(y) ~ 1 + a + a", "y ~ a + b - b + b:a", "y ~ g + a - g + h + g", "y ~ a:a + +b")
out <- file("formulas.txt", "w")
for (f in formulas) {
  frame <- model.frame(as.formula(f), d)
  x <- cbind(model.response(frame), model.matrix(as.formula(f), d)[, -1, drop = FALSE])
  colnames(x)[1] <- names(frame)[1]
  # A sum with unequal weights stands for each column.
  writeLines(paste(c(f, rbind(colnames(x), sprintf("%.15g", colSums(x * sqrt(1:n))))), collapse = "\t"), out)
}
close(out)
