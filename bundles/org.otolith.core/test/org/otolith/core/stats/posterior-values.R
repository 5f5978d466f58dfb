# Writes posterior-values.csv. SummariserTest builds the same chains.
suppressPackageStartupMessages(library(posterior))

chains <- function(kind, count, length, phi) {
  draws <- matrix(0, length, count)
  state <- 12345
  for (chain in seq_len(count)) {
    x <- 0
    for (i in seq_len(length)) {
      state <- (state * 16807) %% 2147483647
      x <- phi * x + (state / 2147483647 - 0.5)
      draws[i, chain] <- switch(kind,
        apart = x + 0.25 * (chain - 1), wider = x * chain, heavy = 1 / x, counts = floor(4 * x), x
      )
    }
  }
  draws
}

cases <- merge(
  expand.grid(kind = c("plain", "apart", "wider", "heavy", "counts"), phi = c(-0.7, 0, 0.8, 0.995)),
  data.frame(chains = c(4, 3, 1), length = c(1000, 257, 14))
)[c("kind", "chains", "length", "phi")]
values <- t(mapply(function(...) {
  x <- chains(...)
  c(mean = mean(x), sd = sd(x), quantile2(x, c(0.05, 0.5, 0.95)), mcse_mean = mcse_mean(x),
    rhat = rhat(x), ess_bulk = ess_bulk(x), ess_tail = ess_tail(x))
}, as.character(cases$kind), cases$chains, cases$length, cases$phi, USE.NAMES = FALSE))
write.csv(cbind(cases, signif(values, 11)), "posterior-values.csv", quote = FALSE, row.names = FALSE)
