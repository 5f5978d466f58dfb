otolith: 1
title: Cod with time-varying productivity and density dependence
description: >-
  Both coefficients of each stock's Ricker curve follow random walks.
  The tables beside this example are simulated.

process:
  type: ricker
  structure: varying-both
  recruitment: recruitment.csv
  stocks: stocks.csv

sampler:
  type: kalman    # maximum likelihood; nuts gives the posterior
