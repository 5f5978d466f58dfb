# The cases, their peers and their targets. Paths are relative to the folder of shared data and references.

# A peer's run: chains, warm-up and draws.
run_of <- function(chains, warmup, draws) list(chains = chains, warmup = warmup, draws = draws)

# `ess` is the least bulk ESS recorded for the full run, and `steps` the recorded gradients a draw of Stan.
# A peer with a `short` run is only timed on that in quick mode.
sampler <- function(peer, model, data, full, ess = NULL, short = NULL, steps = 1) {
  list(peer = peer, model = model, data = data, full = full, short = short, steps = steps,
       draws_per_effective = full$chains * full$draws / ess)
}

fitted_case <- function(title, specification, reference, peer, must, aim, options = NULL) {
  list(kind = "posterior", title = title, specification = specification, reference = reference, peer = peer,
       must = must, aim = aim, options = options)
}

jags_file_case <- function(name, peer) {
  list(kind = "posterior", title = paste(name, "as a JAGS file"), dump = file.path("data/jags", name, "data.R"),
       reference = paste0("reference/", name, ".csv"), peer = peer, must = 10, aim = 100)
}

cases <- list(
  `coastal-cod` = fitted_case(
    "full coastal cod (simulated)", "coastal-cod/fjords.yaml", "reference/coastal-cod.csv",
    sampler("JAGS", "fjords", "data/simulated/coastal-cod", run_of(2, 3000, 25000), 292, run_of(1, 100, 60)),
    must = 50, aim = 300),
  haddock = fitted_case(
    "real haddock", "haddock/from-age-3.yaml", "reference/haddock.csv",
    sampler("Stan", "catch-at-age", "data/real/haddock", run_of(4, 1000, 4000), 1116, run_of(1, 25, 15), steps = 240),
    must = 10, aim = 50),
  pollock = fitted_case(
    "real pollock, 4 x 3,000", "early-life/model.yaml", "reference/pollock.csv",
    sampler("Stan", "early-life", "data/real/pollock", run_of(4, 1000, 3000)),
    must = 3, aim = 10, options = c("--chains", 4, "--draws", 3000)),
  `haddock-jags` = jags_file_case(
    "haddock", sampler("JAGS", "catch-at-age", "data/real/haddock", run_of(2, 4000, 16000), 7, run_of(1, 150, 150))),
  `pollock-jags` = jags_file_case(
    "pollock", sampler("JAGS", "early-life", "data/real/pollock", run_of(3, 10000, 60000), 512, run_of(1, 1000, 3000))),
  `coastal-cod-small-jags` = jags_file_case(
    "coastal-cod-small",
    sampler("JAGS", "fjords", "data/simulated/coastal-cod-small", run_of(4, 5000, 50000), 1602, run_of(1, 300, 600))),
  `cod-northwest` = list(
    kind = "optimum", title = "cod-northwest, covarying",
    # The best known log-likelihood; the shared reference stops at the next best, -301.4029 (docs/models/ricker.md).
    best = -297.4567,
    specification = "cod-productivity/covarying-productivity.yaml",
    peer = list(peer = "TMB", model = "productivity", data = "data/real/cod-northwest"), must = 5, aim = 1),
  check = list(
    kind = "check", title = "check, slowest example", must = 1.5, aim = 0.7,
    specifications = c("nile/model.yaml", "early-life/model.yaml", "cod-productivity/covarying-productivity.yaml",
                       "haddock/model.yaml", "coastal-cod/fjords.yaml")))
