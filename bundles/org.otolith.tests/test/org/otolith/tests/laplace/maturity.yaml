# The data are simulated.
otolith: 1
process: {type: bugs, model: maturity.bug, data: maturity.csv}
sampler: laplace
