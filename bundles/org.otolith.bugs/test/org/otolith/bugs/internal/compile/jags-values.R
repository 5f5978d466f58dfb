# Writes jags-values.tsv: what JAGS 4.3 makes of each expression. Every function and density is here.
# The node u is 1; the tests also make it an unknown, which takes the route that a fit takes.
suppressMessages(library(rjags))
load.module("glm", quiet = TRUE)
data <- list(u = 1, v = c(3, 1, 3, 2.5), w = c(0.2, 0.5, 0.3), k = c(2, 0, 3),
             S = matrix(c(2, 0.6, 0.3, 0.6, 1, -0.2, 0.3, -0.2, 1.5), 3), R = diag(3) + 0.25, B = matrix(1:6, 2))
inside <- c("arccos", "acos", "arcsin", "asin", "arctanh", "atanh", "logit", "probit", "cloglog")
anywhere <- c("abs", "arcsinh", "asinh", "arctan", "atan", "cos", "cosh", "exp", "icloglog", "ilogit", "phi",
              "round", "sin", "sinh", "step", "tan", "tanh", "trunc")
positive <- c("arccosh", "acosh", "log", "logfact", "loggam", "sqrt")
operators <- c("+", "-", "*", "/", "^", "**", "<", "<=", ">", ">=", "==", "!=", "&&", "||")
continuous <- c(beta = "2.5 * u, 0.7", chisqr = "3.5 * u", dexp = "0.6 * u, 2", exp = "1.7 * u", f = "3 * u, 7",
                gamma = "2.5 * u, 3 * u", gen.gamma = "2 * u, 1.5, 0.8 * u", lnorm = "-0.5 * u, 4 * u", logis = "u, 2.5",
                nchisqr = "3 * u, 2.5 * u", norm = "u, 4 * u", nt = "0.8 * u, 2, 5 * u", par = "2.5 * u, 0.2",
                t = "u, 4, 3.5 * u", weib = "1.7 * u, 2.2 * u")
counts <- c(bern = "0.3 * u", bin = "0.3 * u, 9", hyper = "6, 9, 7, 1.8 * u", negbin = "0.4 * u, 2.5 * u", pois = "2.6 * u")
family <- function(table, at) unlist(lapply(names(table), function(name) c(
  sprintf("%s%s(%s, %s)", rep(c("logdensity.", "d", "p"), each = 2), name, at, table[name]),
  sprintf("q%s(%s, %s)", name, c("0.07", "0.9"), table[name]))))
expressions <- c(
  sprintf("%s(0.3 * u)", inside), sprintf("%s(%s * u)", rep(anywhere, each = 2), c(-2.5, 1.7)),
  sprintf("%s(3.4 * u)", positive), sprintf("(u + 1) %s c(0, 2, 3)", setdiff(operators, "/")), "u / v",
  family(continuous, c("0.35 * u", "0.9")), family(counts, c("0", "1")),
  "-2^2", "2^3^2", "2^-u", "-1:3", "2 * 1:3", "1:3 + u", "1 - 2 - u", "8 / 4 / 2", "1 || 0 && 0", "1.e2 + .5E-1",
  "pow(-2 * u, 3)", "0^0", "equals(u, 1)", "equals(u, 1 + 1e-12)", "step(u - 1)", "round(2.5 * u)",
  "ifelse(v > 2, u, v)", "c(u, w, B)", "inprod(w * u, k)", "sum(v, u)", "prod(v, 2 * u)", "max(v, 4 * u)", "min(v * u, 2)",
  "mean(v * u)", "sd(v * u)", "rank(v * u)", "order(v * u)", "sort(v * u)", "rep(w * u, 2)", "rep(w * u, k)",
  sprintf("interp.lin(%s * u, c(1, 2, 4), w)", c(0, 1.5, 2, 3, 9)), "length(B)", "length(B[1, ])", "dim(B)",
  "c(t(B * u))", "B %*% (w * u)", "w %*% (S * u)", "w %*% (w * u)", "c(B %*% (S * u))", "2 * w %*% k",
  "c(inverse(S * u))", "logdet(S * u)", "v[c(4, 1)]", "v[k[1] + 1]", "B[2, 2:3]", "c(B[, c(3, 1)])",
  "dround(1.25 * u, 1)", "dround(-1234.5 * u, -2)", "dround(2.718 * u, 2)", "dsum(w, k * u)",
  sprintf("dinterval(%s * u, c(1, 2))", c(1, 1.5, 3)), "logdensity.unif(1.5, 0, 4 * u)", "dbin(12, 0.3 * u, 9)",
  "dpois(140, 150 * u)", "logdensity.cat(2, v * u)", "logdensity.mnorm(k, w * u, S * u)",
  "logdensity.mnorm.vcov(k, w * u, S * u)", "logdensity.mt(k, w * u, S * u, 4.5)", "logdensity.wish(S, R * u, 4.5 * u)",
  "logdensity.dirch(w, v[1:3] * u)", "logdensity.dirch(w * 1.01, v[1:3] * u)", "logdensity.multi(k, v[1:3] * u, 5)",
  "logdensity.multi(c(2, 3, 0), c(u, 2, 0), 5)", "logdensity.sample(c(1, 0, 0, 1), v * u, 2)",
  "logdensity.scaled.gamma(0.7, 2 * u, 3)", "logdensity.ordered.logit(2, 0.4 * u, c(-1, 1))",
  "logdensity.ordered.probit(3, 0.4 * u, c(-1, 1))")
value <- function(expression) {
  # JAGS lacks the dbern, pbern and qbern that its manual lists, so they are checked by its binomial.
  written <- sub("^([dpq])bern\\((.*)\\)$", "\\1bin(\\2, 1)", expression)
  text <- sprintf("model { x ~ dnorm(0, 1)\n y <- %s }", written)
  model <- suppressWarnings(jags.model(textConnection(text), data, n.adapt = 0, quiet = TRUE))
  paste(sprintf("%.14g", coda.samples(model, "y", 1, progress.bar = "none")[[1]]), collapse = " ")
}
writeLines(paste(expressions, vapply(expressions, value, ""), sep = "\t"), "jags-values.tsv")
