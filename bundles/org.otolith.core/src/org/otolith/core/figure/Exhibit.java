package org.otolith.core.figure;

/** Anything that a report can show: a figure, a table or a finding in words. */
public sealed interface Exhibit permits Figure, ResultTable, Finding {}
