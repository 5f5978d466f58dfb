# The data are simulated.
otolith: 1
process: {type: bugs, model: counts.bug, data: counts.csv}
sampler: laplace
