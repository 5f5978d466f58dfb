otolith: 1
title: Cod with time-varying density dependence
description: >-
  Each stock's density dependence follows a random walk of its own.
  The tables beside this example are simulated.

process:
  type: ricker
  structure: varying-density-dependence
  recruitment: recruitment.csv
  stocks: stocks.csv

sampler:
  type: kalman    # maximum likelihood; nuts gives the posterior
