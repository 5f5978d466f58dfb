package org.otolith.core.internal.sampling;

import java.util.function.ToDoubleFunction;
import org.otolith.core.run.Run;

/**
 * A caller's stopping rule, as the loop of draws sees it.
 *
 * @param shortfall about how many times its present draws a run needs; 1 or less to stop
 * @param description what the rule waits for, to follow "It stopped before"
 */
public record StoppingCondition(ToDoubleFunction<Run> shortfall, String description) {}
