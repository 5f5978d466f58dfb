otolith: 1
title: Cod with time-covarying productivity
description: >-
  The stocks' productivities follow random walks whose steps are correlated.
  The tables beside this example are simulated.

process:
  type: ricker
  structure: covarying-productivity
  covariance: unstructured    # or exchangeable, exponential, gaussian
  recruitment: recruitment.csv
  stocks: stocks.csv

sampler:
  type: kalman    # maximum likelihood; nuts gives the posterior
