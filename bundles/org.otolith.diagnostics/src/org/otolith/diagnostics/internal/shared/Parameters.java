package org.otolith.diagnostics.internal.shared;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Prior;
import org.otolith.core.run.Run;
import org.otolith.graph.Distribution;
import org.otolith.graph.Variable;

/** The unknowns of a run that are parameters rather than states. */
public final class Parameters {

  private final List<Variable> variables = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final Map<String, String> priors = new HashMap<>();

  private Parameters(Run run) {
    for (Variable variable : run.model().graph().variables()) {
      if (variable.role() == Variable.Role.PARAMETER) {
        variables.add(variable);
        names.add(variable.name());
      }
    }
    for (Parameter parameter : run.model().parameters()) {
      for (Prior prior : parameter.priors()) {
        if (prior.value() instanceof Variable variable) {
          priors.put(variable.name(), prior.text());
        }
      }
    }
  }

  /** Those of a run. */
  public static Parameters of(Run run) {
    return run.shared(Parameters.class, Parameters::new);
  }

  /** Their variables, in the graph's order. */
  public List<Variable> variables() {
    return variables;
  }

  /** Their names, in the same order. */
  public List<String> names() {
    return names;
  }

  /** A prior as the specification would write it. */
  public String priorText(String name, Distribution prior) {
    String text = priors.get(name);
    return text == null ? prior.toString() : text;
  }
}
