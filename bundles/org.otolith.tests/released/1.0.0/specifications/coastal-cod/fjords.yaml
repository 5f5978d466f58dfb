# The spatially structured model of Rogers et al. (2017). The tables in this folder are simulated.
otolith: 1
title: Coastal cod, one population in each fjord
species: coastal-cod

process:
  type: juvenile-cohorts
  stations: stations.csv
  group-by: population   # a column of the stations table, or none

observations:
  - name: hauls
    type: poisson-lognormal
    observes: numbers
    data: hauls.csv   # a column for each age
    value: count
    by: age
    catchability: by-station
    reference-catchability: 0.01
