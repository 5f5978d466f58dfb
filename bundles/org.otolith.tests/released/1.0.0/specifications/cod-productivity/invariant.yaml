otolith: 1
title: Cod with constant productivity
description: >-
  One constant Ricker curve for each stock.
  The tables beside this example are simulated.

process:
  type: ricker
  structure: invariant
  recruitment: recruitment.csv
  stocks: stocks.csv

sampler:
  type: kalman    # maximum likelihood; nuts gives the posterior
