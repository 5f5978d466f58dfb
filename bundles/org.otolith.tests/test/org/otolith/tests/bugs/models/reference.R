# Simulates the data of each model (NAME.data.R), and fits it with JAGS 4.3 (NAME.csv).
# Run it in this folder, with the names of the models to redo, or with none for all.
suppressMessages(library(rjags))
load.module("dic", quiet = TRUE)
simulators <- list(
  `linear-regression` = function() {
    x <- runif(30, 20, 60); list(N = 30, x = x, y = replace(rnorm(30, 300 + 12 * x, 40), 4, NA))
  },
  `nested-anova` = function() {
    n <- sample(2:9, 10, TRUE); list(J = 10, offset = cumsum(c(1, n)), y = rnorm(sum(n), rep(rnorm(10, 40, 5), n), 4))
  },
  `poisson-glmm` = function() {
    site <- rep(1:10, 6); depth <- rnorm(60); effort <- runif(60, 0.5, 2)
    list(N = 60, site = site, depth = depth, effort = effort,
         count = rpois(60, effort * exp(rnorm(10, 1, 0.8)[site] + 0.5 * depth + rnorm(60, 0, 0.6))))
  },
  `maturity-glmm` = function() {
    year <- rep(1:8, 5); x <- rnorm(40); n <- rep(20, 40)
    list(X = cbind(1, x), year = year, n = n, mature = rbinom(40, n, plogis(0.4 + 1.5 * x + rnorm(8, 0, 0.6)[year])))
  },
  `von-bertalanffy` = function() {
    age <- rep(1:12, 4); list(N = 48, age = age, L = 80 * (1 - exp(-0.3 * (age + 0.5))) * rlnorm(48, 0, 0.08))
  },
  `hierarchical-growth` = function() {
    a <- rnorm(15, 30, 3); b <- 4 + 0.2 * (a - 30) + rnorm(15, 0, 0.7)
    list(J = 15, R = diag(2), y = a + outer(b, -2:2) + rnorm(75))
  },
  `surplus-production` = function() {
    C <- c(rep(150, 8), rep(40, 9)); P <- 1; for (t in 1:16) P[t + 1] <- P[t] + 0.4 * P[t] * (1 - P[t]) - C[t] / 1000
    list(C = C, I = 2 * P * rlnorm(17, 0, 0.15))
  },
  `ricker-ar1` = function() {
    S <- runif(40, 5000, 60000); list(n = 40, S = S, R = S * exp(1.6 - 3e-5 * S + as.vector(arima.sim(list(ar = 0.4), 40, sd = 0.35))))
  },
  `beverton-holt-robust` = function() {
    S <- runif(40, 5, 300); list(S = S, logR = log(3 * S / (1 + S / 50)) + 0.2 * rt(40, 3))
  },
  `gompertz-state-space` = function() {
    y <- matrix(5 + as.vector(arima.sim(list(ar = 0.6), 30, sd = 0.4)) + rnorm(60, 0, 0.25), 30); y[11:13, ] <- NA
    list(y = y)
  },
  `growth-rate-state-space` = function() {
    structure(list(T = 12, y = 40 * cumprod(rnorm(12, 1.02, 0.2)) + rnorm(12, 0, 8)),
              inits = list(N = c(40, rep(NA, 11)), mean.lambda = 1, sigma.proc = 0.2))
  },
  `weibull-survival` = function() {
    t <- replace(rweibull(50, 1.6, c(1, 1.8)), 2, 3)
    structure(list(N = 50, group = rep(1:2, 25), t = ifelse(t > 2, NA, t), limit = rep(2, 50), censored = 1 * (t > 2)),
              inits = list(t = ifelse(t > 2, 2.5, NA)))
  },
  `detection-limit` = function() {
    y <- rlnorm(30, -0.2, 0.7); age <- rgamma(30, 3, 1); w <- rnorm(30, -2, 0.7); cuts <- c(1.5, 3, 5)
    structure(list(N = 30, y = ifelse(y > 0.5, y, NA), detected = 1 * (y > 0.5), cuts = cuts,
                   bin = findInterval(age, cuts), weight = round(w)),
              inits = list(y = ifelse(y > 0.5, NA, y), age = age, exact = round(w)))
  },
  `cjs-m-array` = function() {
    cell <- function(t) { p <- c(rep(0, t - 1), 0.7^(1:(6 - t)) * 0.5^(1:(6 - t))); rmultinom(1, 80, c(p, 1 - sum(p))) }
    list(K = 6, released = rep(80, 5), marr = t(sapply(1:5, cell)))
  },
  `cjs-marginalised` = function() {
    alive <- t(replicate(50, cumprod(rbinom(4, 1, 0.75))))
    list(n = 50, K = 5, ones = rep(1, 50), y = cbind(1, alive * rbinom(200, 1, 0.6)))
  },
  `n-mixture` = function() {
    list(sites = 15, zeros = rep(0, 15), y = matrix(rbinom(45, rpois(15, 4), 0.6), 15))
  },
  `occupancy` = function() {
    flow <- rnorm(50); list(flow = flow, ones = rep(1, 50), y = rbinom(50, 4, rbinom(50, 1, 0.6) * (1 - exp(-exp(-0.8 + 0.6 * flow)))))
  },
  `negative-binomial-cpue` = function() {
    X <- model.matrix(~ gl(3, 20)); list(N = 60, X = matrix(X, 60), y = rnbinom(60, mu = exp(X %*% c(1, 0.7, -0.6)), size = 1.2))
  },
  `stock-composition` = function() {
    baseline <- 0.1 + 0.7 * diag(3); g <- matrix(rgamma(18, c(10, 6, 4)), 6, byrow = TRUE)
    list(prior = c(0.5, 0.5, 0.5), baseline = baseline, mark = sample(3, 60, TRUE, c(0.5, 0.3, 0.2)), diet = g / rowSums(g))
  },
  `delta-gamma` = function() {
    x <- rnorm(70); present <- rbinom(70, 1, pnorm(0.3 + 0.8 * x)); k <- which(present == 1)
    list(N = 70, x = x, present = present, positive = k, catch = rgamma(length(k), 2, 2 / exp(2 + 0.5 * x[k])))
  },
  `spatial-field` = function() {
    d <- unname(as.matrix(dist(1:6))); list(distance = d, y = rpois(6, exp(2.5 + t(chol(0.5 * exp(-d))) %*% rnorm(6))))
  },
  `truncated-lengths` = function() {
    len <- rnorm(200, 36, 6); school <- rpois(200, 1.5)
    list(len = head(len[len > 30 & len < 60], 40), school = head(school[school > 0], 40))
  },
  `hockey-stick` = function() {
    S <- runif(40, 0, 10)
    structure(list(S = S, R = rnorm(40, 2 * pmin(S, 4)), score = 1 + findInterval(rlogis(40, 0.5 * (S - 5)), c(-1, 1))),
              inits = list(cut0 = c(-1, 1)))
  },
  `every-distribution` = function() {
    list(w = c(0.6, 1.5, 4), S = matrix(c(2, 0.9, 0.3, 0.9, 1, -0.2, 0.3, -0.2, 1.5), 3))
  })

for (name in if (length(commandArgs(TRUE))) commandArgs(TRUE) else names(simulators)) {
  set.seed(1)
  simulated <- simulators[[name]]()
  data <- lapply(simulated, function(x) unname(if (name == "stock-composition") x else signif(x, 5)))
  dump(names(data), paste0(name, ".data.R"), envir = list2env(data), control = "showAttributes")
  file <- paste0(name, ".bug")
  nodes <- strsplit(sub("# monitor: ", "", readLines(file)[2]), ",(?! )", perl = TRUE)[[1]]
  inits <- lapply(1:2, function(k)
    c(attr(simulated, "inits"), list(.RNG.name = "base::Mersenne-Twister", .RNG.seed = k)))
  model <- jags.model(file, data, inits, 2, quiet = TRUE)
  update(model, 500, progress.bar = "none")
  draws <- posterior::as_draws_array(coda.samples(model, nodes, 8000, progress.bar = "none"))
  table <- as.data.frame(posterior::summarise_draws(
    draws, "mean", "sd", ~posterior::quantile2(.x, c(0.05, 0.95)), "mcse_mean", "rhat", "ess_bulk"))
  table[-1] <- lapply(table[-1], function(x) signif(as.numeric(x), 5))
  write.csv(table, paste0(name, ".csv"), row.names = FALSE)
  cat(name, "least ESS", min(table$ess_bulk), "largest R-hat", max(table$rhat), "\n")
}
