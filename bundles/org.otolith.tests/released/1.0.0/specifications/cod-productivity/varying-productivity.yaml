otolith: 1
title: Cod with time-varying productivity
description: >-
  Each stock's productivity follows a random walk of its own.
  The tables beside this example are simulated.

process:
  type: ricker
  structure: varying-productivity
  recruitment: recruitment.csv
  stocks: stocks.csv

sampler:
  type: kalman    # maximum likelihood; nuts gives the posterior
