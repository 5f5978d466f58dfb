# Fits one case with one peer, in a process of its own, and saves what was measured.
#
#   Rscript fit.R JOB.rds RESULT.rds
#
# Chains run one after another. The CPU time leaves out R's start, the summaries and C++ compilation.
files <- commandArgs(TRUE)
job <- readRDS(files[1])
folder <- file.path(job$peers, job$model)
source(file.path(job$peers, "compiled.R"))
set.seed(job$seed)
cpu <- function() sum(proc.time()[1:2])

peer_case <- function() {
  source(file.path(folder, "case.R"), local = TRUE)
  read_case(job$data)
}

least_ess <- function(samples, case) {
  samples <- posterior::as_draws_array(samples)
  names <- intersect(names(case$labels)[case$labels %in% job$variables], posterior::variables(samples))
  min(vapply(names, function(name) posterior::ess_bulk(posterior::extract_variable_matrix(samples, name)), 0))
}

# A sampler's result also gives the CPU time of one step: an iteration of JAGS, or a gradient of Stan.
fit_jags <- function() {
  suppressMessages(library(rjags))
  case <- peer_case()
  start <- cpu()
  inits <- lapply(seq_len(job$chains), function(k)
    c(case$jags_init(), .RNG.name = "base::Mersenne-Twister", .RNG.seed = job$seed * 100 + k))
  model <- suppressWarnings(
    jags.model(file.path(folder, "model.bug"), case$data, inits, job$chains, n.adapt = job$warmup, quiet = TRUE))
  adapted <- cpu()
  samples <- coda.samples(model, case$monitor, job$draws, thin = max(1, job$draws %/% 5000), progress.bar = "none")
  end <- cpu()
  list(cpu = end - start, step = (end - adapted) / (job$draws * job$chains),
       ess = if (!job$short) least_ess(samples, case))
}

fit_stan <- function() {
  suppressMessages(library(rstan))
  case <- peer_case()
  model <- compiled_stan(file.path(folder, "model.stan"), job$cache)
  draw <- function(chains, warmup, draws, ...) suppressWarnings(sampling(
    model, case$data, pars = case$monitor, init = case$stan_init, chains = chains, seed = job$seed,
    warmup = warmup, iter = warmup + draws, refresh = 0, ...))
  draw(1, 0, 1, algorithm = "Fixed_param") # Loads the compiled model, outside the time.
  start <- cpu()
  fit <- draw(job$chains, job$warmup, job$draws, control = case$stan_control)
  seconds <- cpu() - start
  gradients <- sum(vapply(get_sampler_params(fit), function(chain) sum(chain[, "n_leapfrog__"]), 0))
  list(cpu = seconds, step = seconds / gradients, ess = if (!job$short) least_ess(as.array(fit), case))
}

fit_tmb <- function() {
  suppressMessages(library(TMB))
  library_name <- compiled_tmb(file.path(folder, "model.cpp"), job$cache)
  stocks <- read.csv(file.path(job$data, "stocks.csv"))
  rows <- na.omit(read.csv(file.path(job$data, "recruitment.csv")))
  j <- match(rows$stock, stocks$stock)
  p <- nrow(stocks)
  year <- rows$year_class - min(rows$year_class)
  scale <- as.vector(tapply(rows$spawners, j, mean))
  start <- cpu()
  model <- MakeADFun(
    list(y = log(rows$recruits * stocks$spr[j] / rows$spawners), spawners = rows$spawners / scale[j],
         stock = j - 1, year = year),
    list(log_sigma_obs = rep(-1, p), log_sigma_a = rep(-1.5, p), correlation = rep(0, p * (p - 1) / 2),
         a = array(0, c(p, max(year) + 1)), beta = rep(0, p)),
    random = c("a", "beta"), DLL = library_name, silent = TRUE)
  fit <- suppressWarnings(nlminb(model$par, model$fn, model$gr, control = list(iter.max = 2000, eval.max = 4000)))
  list(cpu = cpu() - start, log_likelihood = -fit$objective - sum(log(scale)))
}

saveRDS(switch(job$peer, JAGS = fit_jags(), Stan = fit_stan(), TMB = fit_tmb()), files[2])
