# The cases on which the Laplace approximation is compared with TMB's. All their data are simulated.
# Each gives TMB's data, starts and random effects, and the labels of what it reports by index.
counts_case <- function(years) {
  set.seed(1)
  x <- 2 + arima.sim(list(ar = 0.7), years, sd = 0.4)
  list(model = "counts", data = list(count = rpois(years, exp(x))), random = "x",
       start = list(level = 0, free_persistence = 0, log_sigma = 0, x = numeric(years)))
}

maturity_case <- function(years, areas = 12) {
  set.seed(2)
  hauls <- expand.grid(year = seq_len(years), area = seq_len(areas))
  hauls$size <- round(rnorm(nrow(hauls), 45, 8))
  hauls$fish <- 5 + rpois(nrow(hauls), 10)
  odds <- -9 + 0.2 * hauls$size + rnorm(years, 0, 0.6)[hauls$year] + rnorm(areas, 0, 0.4)[hauls$area]
  hauls$mature <- rbinom(nrow(hauls), hauls$fish, plogis(odds))
  list(model = "maturity", data = as.list(hauls), random = c("by_year", "by_area"),
       start = list(intercept = 0, slope = 0, log_sigma_year = 0, log_sigma_area = 0,
                    by_year = numeric(years), by_area = numeric(areas)))
}

catch_at_age_case <- function(haddock, peers) {
  folder <- tempfile()
  dir.create(folder)
  for (name in c("biology.csv", "survey.csv", "landings.csv", "covariates.csv")) {
    table <- read.csv(file.path(haddock, name))
    write.csv(if (is.null(table$age)) table else table[table$age >= 3, ], file.path(folder, name), row.names = FALSE)
  }
  source(file.path(peers, "catch-at-age", "case.R"), local = TRUE)
  data <- read_case(folder)$data
  offset <- as.vector(tapply(data$log_I, data$I_age, mean))
  years <- sort(unique(read.csv(file.path(folder, "biology.csv"))$year))
  list(model = "catch_at_age", data = data, random = c("e", "log_F", "log_recruits", "log_first"),
       labels = list(m = 3, D = 3, effect_cod = 3, effect_capelin = 3, f = 3:8, log_q = 3:7, beta = 3:7, ssb = years),
       start = list(log_m = log(0.25), log_m_adult = log(0.2), log_D = -15, effect_cod = 0, effect_capelin = 0,
                    effect_temperature = 0, log_productivity = 0, log_sigma = rep(log(0.5), 5), log_f = rep(log(0.3), data$n_f),
                    log_index_typical = offset, beta = rep(1, data$K), e = numeric(data$Y - 1),
                    log_F = matrix(log(0.3), data$A, data$Y), log_recruits = rep(data$typical[1], data$Y),
                    log_first = data$typical[-1]))
}

# TMB's function object, at its optimum.
fit_by_tmb <- function(case, library) {
  fit <- TMB::MakeADFun(c(list(model = case$model), case$data), case$start, random = case$random, DLL = library, silent = TRUE)
  best <- nlminb(fit$par, fit$fn, fit$gr, control = list(eval.max = 2000, iter.max = 2000))$par
  hessian <- optimHess(best, fit$fn, fit$gr)
  for (step in 1:3) best <- best - solve(hessian, as.vector(fit$gr(best)))
  list(object = fit, best = best, hessian = hessian, log_likelihood = -as.numeric(fit$fn(best)))
}

# Writes a case's JAGS file, data and specification into a folder, and gives the specification's path.
write_project <- function(case, peers, folder) {
  dir.create(folder, showWarnings = FALSE, recursive = TRUE)
  file.copy(file.path(peers, "laplace", paste0(case$model, ".bug")), folder, overwrite = TRUE)
  write.csv(as.data.frame(case$data), file.path(folder, paste0(case$model, ".csv")), row.names = FALSE, quote = FALSE)
  specification <- file.path(folder, paste0(case$model, ".yaml"))
  writeLines(c("# The data are simulated.", "otolith: 1",
               sprintf("process: {type: bugs, model: %s.bug, data: %s.csv}", case$model, case$model), "sampler: laplace"), specification)
  specification
}
