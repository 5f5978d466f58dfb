otolith: 1
title: Early life with competition between year classes
description: >-
  As model.yaml, but the abundance of the previous year class also acts on abundance and size.
  The table beside this example is simulated, with no such effect.

process:
  type: early-life
  data: year-classes.csv
  inter-cohort: true
