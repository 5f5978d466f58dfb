package org.otolith.core.model;

import java.util.function.IntUnaryOperator;

/** Which group, such as a population, each member, such as a station, belongs to. */
record Grouping(Axis members, Axis groups, IntUnaryOperator groupOf, String file) {}
