otolith: 1
title: Eight simulated year classes
process:
  type: early-life
  data: year-classes.csv
