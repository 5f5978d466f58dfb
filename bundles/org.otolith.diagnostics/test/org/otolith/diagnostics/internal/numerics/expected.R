# Prints the values that AgreementWithRTest expects. Both make their inputs by the same formula.
uniform <- function(n, stream) (sin(seq_len(n) + 1000 * stream) * 10000) %% 1
noise <- function(n, stream) qnorm(uniform(n, stream))
show <- function(name, ...) cat(name, paste(format(c(...), digits = 12), collapse = ", "), "\n")

for (n in c(3, 5, 9, 40, 900)) {
  test <- shapiro.test(noise(n, 1) + 0.1 * noise(n, 1)^2)
  show(paste("shapiro", n), test$statistic, test$p.value)
}
series <- noise(61, 2)[-1] + 0.4 * noise(60, 2)
for (gaps in list(integer(0), c(5, 6, 30))) {
  series[gaps] <- NA
  for (lag in c(1, 5)) {
    test <- Box.test(series, lag, type = "Ljung-Box")
    show(paste("ljung-box", length(gaps), lag), test$statistic, test$p.value)
  }
}
x <- c(noise(24, 3), 4.5)
n <- length(x)
g <- max(abs(x - mean(x))) / sd(x)
show("grubbs", g, 2 * n * pt(-sqrt(n * (n - 2) * g^2 / ((n - 1)^2 - n * g^2)), n - 2))
test <- cor.test(noise(30, 4), noise(30, 4) + 2 * noise(30, 5))
show("correlation", test$estimate, test$p.value)
show("holm", p.adjust(c(0.01, 0.04, 0.03, 0.005, 0.5), "holm"))

draws <- 0.8 * noise(1000, 6)
log_density <- sapply(c(0.1, 1.5, 6), function(y) dnorm(y, draws, 1, log = TRUE))
fit <- suppressWarnings(loo::loo(log_density, r_eff = rep(1, 3)))
waic <- suppressWarnings(loo::waic(log_density))
for (i in 1:3) show("loo", fit$pointwise[i, c("elpd_loo", "p_loo", "influence_pareto_k")],
                    waic$pointwise[i, c("elpd_waic", "p_waic")])

chains <- lapply(0:2, function(c) {
  a <- noise(200, 10 + c) + 0.3 * c
  coda::mcmc(cbind(a, b = a + (1 + c) * noise(200, 20 + c), c = 1e4 + noise(200, 30 + c)))
})
result <- coda::gelman.diag(coda::mcmc.list(chains), autoburnin = FALSE)
show("gelman-rubin", t(result$psrf), result$mpsrf)
show("pooled correlation", cor(do.call(rbind, chains))[1, 2])
