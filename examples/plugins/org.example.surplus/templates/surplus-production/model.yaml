otolith: 1
title: Surplus production of a simulated stock
description: The data were simulated from the Schaefer curve with r = 0.35, K = 250 and q = 0.25.
species: albacore
process:
  type: surplus-production
  curve: schaefer
  catches: stock.csv
  unit: kt
observations:
  - {type: gamma, name: cpue, observes: biomass, data: stock.csv, value: cpue, catchability: estimated}
