# The model of Meyer and Millar (1999). The data are not ours to distribute: give the folder that
# holds albacore.csv (year, catch_kt, cpue_kg_per_100_hooks) with --data.
otolith: 1
title: South Atlantic albacore
species: albacore
process:
  type: surplus-production
  curve: schaefer
  catches: {file: albacore.csv, columns: {catch: catch_kt}}
  unit: kt
observations:
  - type: lognormal
    name: cpue
    symbol: I
    observes: biomass
    data: albacore.csv
    value: cpue_kg_per_100_hooks
    catchability: estimated
priors:
  r: lognormal(-1.38, 1 / sqrt(3.845))
  K: lognormal(5.042905, 1 / sqrt(3.7603664))
  log_q: -log(gamma(0.001, 0.001) T(0.5, 100))
  sigma_P: 1 / sqrt(gamma(3.785518, 0.010223))
  sigma_I: 1 / sqrt(gamma(1.708603, 0.008613854))
