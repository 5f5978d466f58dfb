package org.otolith.core.internal.model.observations;

import java.util.function.IntUnaryOperator;
import org.otolith.core.model.Axis;

/** Which group, such as a population, each member, such as a station, belongs to. */
public record GroupMembership(Axis members, Axis groups, IntUnaryOperator groupOf, String file) {}
