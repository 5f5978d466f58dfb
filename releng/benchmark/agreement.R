# How a run's summary departs from a reference posterior; nothing if it agrees.
#
# Each mean must lie within four joint Monte Carlo standard errors plus a twentieth of the posterior sd, and each
# 90% interval must be about as wide. A bulk ESS under 100 is too little to judge, and does not agree.
disagreements <- function(summary, reference) {
  ours <- summary[match(reference$variable, summary$variable), ]
  holds <- function(condition) !is.na(condition) & condition
  allowed <- 4 * sqrt(ours$mcse_mean^2 + reference$mcse_mean^2) + 0.05 * reference$sd
  width <- (ours$q95 - ours$q5) / (reference$q95 - reference$q5)
  fault <- rep(NA, nrow(reference))
  fault[!holds(abs(log(width)) <= 0.08 + 3 * sqrt(1 / ours$ess_bulk + 1 / reference$ess_bulk))] <- "interval"
  fault[!holds(abs(ours$mean - reference$mean) <= allowed)] <- "mean"
  fault[!holds(ours$ess_bulk >= 100)] <- "ESS"
  fault[is.na(ours$variable)] <- "missing"
  sprintf("%s (%s)", reference$variable, fault)[!is.na(fault)]
}
