package org.otolith.ui.internal.editor;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.otolith.base.Numbers;
import org.otolith.base.Problem;
import org.otolith.core.figure.Scale;
import org.otolith.core.model.Model;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Prior;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Variable;
import org.otolith.spec.internal.edit.TextEdits;
import org.otolith.spec.internal.yaml.YamlNode;
import org.otolith.spec.internal.yaml.YamlText;
import org.otolith.ui.internal.widgets.Controls;
import org.otolith.ui.internal.widgets.FigureCanvas;
import org.otolith.ui.internal.widgets.Plots;
import org.otolith.ui.internal.widgets.SortableTable;
import org.otolith.ui.internal.widgets.Theme;
import org.otolith.ui.internal.widgets.ThemeColour;

/** Every parameter with its prior, and the chosen one's prior to edit beside its density. */
final class PriorDetails implements Details {
  private static final int TYPING_PAUSE_MILLIS = 500;

  /** One line: a key that the priors map has or could have, and the first value that it governs. */
  private record Line(
      String key, String title, String text, String source, Optional<Prior> prior) {}

  private final SpecificationDraft draft;
  private final SortableTable<Line> list;
  private final Label title;
  private final Text input;
  private final Button reset;
  private final Label note;
  private final FigureCanvas density;
  private final Runnable committer = this::commit;
  private String key = "";
  private String shown = "";

  PriorDetails(Composite parent, SpecificationDraft draft) {
    this.draft = draft;
    SashForm sash = new SashForm(parent, SWT.HORIZONTAL);
    list = new SortableTable<>(Controls.sheet(sash, 1, 6), Line.class, SWT.SINGLE);
    list.column("Parameter", 36, Line::key);
    list.column("Prior", 44, Line::text);
    list.column("From", 20, Line::source);
    Composite right = Controls.sheet(sash, 1, 10);
    title = Controls.heading(right, "", 1);
    Composite row = Controls.row(right, 2);
    input = Controls.wide(new Text(row, SWT.BORDER));
    reset = Controls.button(row, "Default", () -> write(""));
    note = Controls.text(right, "", ThemeColour.MUTED);
    density = Controls.fill(new FigureCanvas(right));
    sash.setWeights(52, 48);
    list.onSelect(lines -> lines.forEach(this::choose));
    input.addListener(
        SWT.Modify, event -> input.getDisplay().timerExec(TYPING_PAUSE_MILLIS, committer));
    input.addListener(SWT.DefaultSelection, event -> commit());
    input.addListener(SWT.FocusOut, event -> commit());
    refresh();
  }

  @Override
  public void refresh() {
    List<Line> lines = lines();
    if (!lines.equals(list.rows())) {
      list.show(lines);
    }
    Optional<Line> line =
        lines.stream()
            .filter(each -> each.key.equals(key))
            .findFirst()
            .or(() -> lines.stream().findFirst());
    input.setEnabled(line.isPresent());
    line.ifPresentOrElse(
        this::show,
        () ->
            density.showMessage(
                "The parameters are listed once the rest of the specification has no errors."));
  }

  @Override
  public void commit() {
    if (!input.isDisposed() && !input.getText().equals(shown)) {
      shown = input.getText();
      write(shown.strip());
    }
  }

  private void write(String prior) {
    List<String> path = TextEdits.append(FormSection.PRIORS, key);
    draft.edit(
        (edits, text) ->
            prior.isEmpty()
                ? edits.remove(text, path)
                : edits.set(text, path, YamlText.scalar(prior)));
  }

  private void choose(Line line) {
    commit();
    show(line);
  }

  private void show(Line line) {
    boolean typing =
        line.key.equals(key)
            && (!input.getText().equals(shown)
                || input.isFocusControl() && (shown.isBlank() || shown.strip().equals(line.text)));
    key = line.key;
    list.select(line::equals);
    Controls.setText(title, line.key + (line.title.isEmpty() ? "" : ": " + line.title));
    if (!typing) {
      shown = line.text;
      input.setText(shown);
    }
    Optional<YamlNode> written = draft.node(TextEdits.append(FormSection.PRIORS, key));
    reset.setEnabled(written.isPresent());
    Optional<Problem> mistake =
        written.stream()
            .flatMap(node -> draft.problemsIn(node).stream())
            .filter(Problem::isError)
            .findFirst();
    Controls.setText(
        note,
        mistake
            .map(Problem::message)
            .orElse(
                "A distribution such as gamma(2, 1); a number to fix it; or shared, for one value across its axis.")
            .replace("`", ""));
    Theme.paint(
        note, mistake.isPresent() ? ThemeColour.ERROR : ThemeColour.MUTED, ThemeColour.PAPER);
    line.prior
        .filter(prior -> mistake.isEmpty())
        .ifPresentOrElse(this::draw, () -> density.showMessage(""));
  }

  private void draw(Prior prior) {
    if (prior.isFixed()) {
      density.showMessage("Fixed at " + Numbers.format(prior.value().constant(), 6) + ".");
    } else if (prior.value() instanceof Variable variable
        && variable.distribution().isConstant()
        && !variable.distribution().isFlat()) {
      Distribution distribution = variable.distribution();
      DoubleUnaryOperator quantile =
          share -> distribution.quantile(share, distribution.constantInputs());
      String middle =
          "90% between "
              + Numbers.format(quantile.applyAsDouble(0.05), 3)
              + " and "
              + Numbers.format(quantile.applyAsDouble(0.95), 3);
      // A long tail would squeeze the bulk against the axis.
      double reach = 4 * (quantile.applyAsDouble(0.75) - quantile.applyAsDouble(0.25));
      double from = Math.max(quantile.applyAsDouble(0.001), quantile.applyAsDouble(0.5) - reach);
      double to = Math.min(quantile.applyAsDouble(0.999), quantile.applyAsDouble(0.5) + reach);
      DoubleUnaryOperator height = x -> heightAt(distribution, x);
      density.showFitted(
          Plots.densities("Prior of " + prior.name())
              .x(Scale.linear(prior.name() + ": " + middle))
              .panel("", Plots.curve(from, to, height)));
    } else {
      density.showMessage(
          "This prior is flat, or depends on other parameters, so it has no one curve.");
    }
  }

  private static double heightAt(Distribution distribution, double x) {
    Expr logDensity = distribution.logDensity(Expr.of(x));
    return logDensity.isConstant() ? Math.exp(logDensity.constant()) : Double.NaN;
  }

  /**
   * For each parameter, a line for the whole of it and one for each value; then keys that fit none.
   */
  private List<Line> lines() {
    Map<String, String> written = new LinkedHashMap<>();
    draft
        .node(FormSection.PRIORS)
        .map(YamlNode::entries)
        .orElse(List.of())
        .forEach(entry -> written.put(entry.name(), entry.value().asText().orElse("")));
    List<Line> lines = new ArrayList<>();
    for (Parameter parameter : draft.lastModel().map(Model::parameters).orElse(List.of())) {
      List<Prior> priors = parameter.priors();
      if (priors.size() > 1
          && priors.stream().noneMatch(prior -> prior.name().equals(parameter.name()))) {
        boolean alike = priors.stream().map(Prior::text).distinct().count() == 1;
        lines.add(
            line(
                parameter.name(),
                parameter.title(),
                Optional.of(priors.get(0)).filter(any -> alike),
                written));
      }
      priors.forEach(
          prior -> lines.add(line(prior.name(), parameter.title(), Optional.of(prior), written)));
    }
    List.copyOf(written.keySet())
        .forEach(other -> lines.add(line(other, "", Optional.empty(), written)));
    return lines;
  }

  private static Line line(
      String key, String title, Optional<Prior> prior, Map<String, String> written) {
    String own = written.remove(key);
    if (own != null) {
      return new Line(key, title, own, "this file", prior);
    }
    return new Line(
        key,
        title,
        prior.map(Prior::text).orElse(""),
        prior.map(found -> found.fromSpecification() ? "this file" : "default").orElse(""),
        prior);
  }
}
