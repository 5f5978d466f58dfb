package org.otolith.ui.internal.fitting;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.fit.Fits;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.Run;
import org.otolith.studies.Folds;
import org.otolith.studies.ForecastOptions;
import org.otolith.studies.Simulation;
import org.otolith.studies.Study;
import org.otolith.studies.StudyResult;
import org.otolith.studies.Subject;
import org.otolith.ui.internal.session.Editors;
import org.otolith.ui.internal.session.Perspective;
import org.otolith.ui.internal.session.ProjectItem;
import org.otolith.ui.internal.session.Session;
import org.otolith.ui.internal.widgets.Controls;
import org.otolith.ui.internal.widgets.FormDialog;

/** The studies of the Run menu, each with the fields that stand for its command's options. */
public enum StudyKind {
  CROSS_VALIDATION(
      "&Cross-validation",
      "Scores models by how well they predict data that they were not fitted to."),
  RETROSPECTIVE("&Retrospective", "Refits without each of the last years, and gives Mohn's rho."),
  SENSITIVITY(
      "Se&nsitivity", "Refits with other values of one key, and shows the results side by side."),
  PROFILE(
      "Likelihood &profile",
      "Holds one parameter of a maximum-likelihood fit at a range of values, and fits the rest again at each."),
  RECOVERY(
      "Reco&very", "Simulates data, refits them, and says how well the true values come back."),
  SIMULATION("S&imulation", "Writes a project whose observations are simulated from the model."),
  FORECAST(
      "Forecas&t",
      "Carries a fit into the coming years, with process noise and the uncertainty of its parameters.");

  /** A study with its options filled in. */
  @FunctionalInterface
  interface Plan {
    StudyResult run(Study study, Subject subject);
  }

  private final String label;
  private final String help;

  StudyKind(String label, String help) {
    this.label = label;
    this.help = help;
  }

  /**
   * The menu entry. In the results it studies the chosen run, and otherwise the open specification.
   */
  public IAction action() {
    Consumer<Path> ask = subject -> new StudyDialog(Editors.shell(), this, subject).open();
    return Controls.action(
        label + "…",
        () ->
            Session.current()
                .run()
                .get()
                .filter(any -> Perspective.RESULTS.isOn())
                .map(Run::folder)
                .ifPresentOrElse(ask, () -> FitLauncher.withSpecification(ask)));
  }

  String title() {
    return label.replace("&", "");
  }

  String help() {
    return help;
  }

  /**
   * Adds the fields, and returns what reads them. That throws {@link InputException} for a mistake.
   */
  Supplier<Plan> createFields(Composite grid, Path subject) {
    return switch (this) {
      case CROSS_VALIDATION -> crossValidation(grid, subject);
      case RETROSPECTIVE -> retrospective(grid);
      case SENSITIVITY -> sensitivity(grid);
      case PROFILE -> profile(grid);
      case RECOVERY -> recovery(grid);
      case SIMULATION -> simulation(grid);
      case FORECAST -> forecast(grid);
    };
  }

  /** A finished run, or a specification that is yet to be fitted. */
  static Subject subject(Path path, Monitor monitor) {
    return Files.isDirectory(path)
        ? Subject.of(Fits.open(path, monitor))
        : Subject.of(FitRequest.of(path, path));
  }

  private static Supplier<Plan> crossValidation(Composite grid, Path subject) {
    List<Path> rivals =
        Session.current().workspace().projects().get().stream()
            .flatMap(ProjectItem::flattened)
            .filter(
                item ->
                    item.kind() == ProjectItem.Kind.SPECIFICATION
                        || item.kind() == ProjectItem.Kind.RUN)
            .map(ProjectItem::path)
            .filter(
                path ->
                    !path.equals(subject)
                        && (subject.startsWith(path.getParent())
                            || path.getParent().equals(subject.resolveSibling("runs"))))
            .toList();
    new Label(grid, SWT.NONE).setText("Compare with");
    Table others = new Table(grid, SWT.CHECK | SWT.BORDER);
    GridDataFactory.fillDefaults().grab(true, true).hint(200, 90).applyTo(others);
    rivals.forEach(
        path -> new TableItem(others, SWT.NONE).setText(String.valueOf(path.getFileName())));
    Text count = FormDialog.wholeNumber(grid, "Folds", "10");
    Combo by =
        FormDialog.choice(
            grid,
            "A fold holds out",
            List.of(
                "sampling events", "whole years", "each of the last years, with all later ones"));
    return () -> {
      Folds folds = new Folds(required(count), Folds.By.values()[by.getSelectionIndex()]);
      List<Path> ticked =
          IntStream.range(0, rivals.size())
              .filter(i -> others.getItem(i).getChecked())
              .mapToObj(rivals::get)
              .toList();
      if (!ticked.stream().allMatch(FitLauncher::save)) {
        throw new InputException("Save the specifications first.");
      }
      return (study, first) ->
          study.crossValidate(
              Stream.concat(
                      Stream.of(first), ticked.stream().map(path -> subject(path, study.monitor())))
                  .toList(),
              folds);
    };
  }

  private static Supplier<Plan> retrospective(Composite grid) {
    Text field = FormDialog.wholeNumber(grid, "Years to peel", "5");
    return () -> {
      int years = required(field);
      return (study, subject) -> study.retrospective(subject, years);
    };
  }

  private static Supplier<Plan> sensitivity(Composite grid) {
    Text key = FormDialog.field(grid, "Key", "");
    key.setMessage("such as priors.m_adult");
    Text values = FormDialog.field(grid, "Values", "");
    values.setMessage("such as 0.15, 0.25");
    return () -> {
      if (key.getText().isBlank() || values.getText().isBlank()) {
        throw new InputException("Give a key, and the values to try.");
      }
      String variation = key.getText().strip() + "=" + values.getText().strip();
      return (study, subject) -> study.sensitivity(subject, List.of(variation));
    };
  }

  private static Supplier<Plan> profile(Composite grid) {
    Text name = FormDialog.field(grid, "Parameter", "");
    name.setMessage("as the summary names it, such as m_adult");
    return () -> {
      String parameter = name.getText().strip();
      if (parameter.isEmpty()) {
        throw new InputException("Give the name of a parameter.");
      }
      return (study, subject) -> study.profile(subject, parameter);
    };
  }

  private static Supplier<Plan> recovery(Composite grid) {
    Text field = FormDialog.wholeNumber(grid, "Replicates", "20");
    Supplier<Simulation> truth = truth(grid);
    return () -> {
      int replicates = required(field);
      Simulation simulation = truth.get();
      return (study, subject) -> study.recover(subject, replicates, simulation);
    };
  }

  private static Supplier<Plan> simulation(Composite grid) {
    Supplier<Simulation> truth = truth(grid);
    return () -> {
      Simulation simulation = truth.get();
      return (study, subject) -> study.simulate(subject, simulation);
    };
  }

  private static Supplier<Simulation> truth(Composite grid) {
    Combo from =
        FormDialog.choice(
            grid,
            "True values",
            List.of(
                "the fit's parameters, with a new history",
                "the fit's parameters and states",
                "drawn from the priors"));
    return () -> new Simulation(Simulation.Truth.values()[from.getSelectionIndex()], List.of());
  }

  private static Supplier<Plan> forecast(Composite grid) {
    Text field = FormDialog.wholeNumber(grid, "Years", "5");
    Text written = FormDialog.field(grid, "Scenario", "");
    written.setMessage("optional, such as F=0.3; temperature=4.5, 5");
    Text recruitment = FormDialog.field(grid, "Recruitment years", "");
    recruitment.setMessage("optional: the last 10, written as 10, or 2005-2014");
    return () -> {
      int years = required(field);
      Map<String, List<Double>> scenario = new TreeMap<>();
      Stream.of(written.getText().split(";"))
          .filter(part -> !part.isBlank())
          .forEach(part -> addTo(scenario, part));
      ForecastOptions options =
          ForecastOptions.of(years)
              .withScenario(scenario)
              .withRecruitmentYears(recruitment.getText());
      return (study, subject) -> study.forecast(subject, options);
    };
  }

  private static void addTo(Map<String, List<Double>> scenario, String part) {
    String advice =
        "Write a scenario as F=0.3; temperature=4.5, 5 with decimal points, and a space after each comma.";
    String[] sides = part.split("=", 2);
    if (sides.length < 2) {
      throw new InputException(advice);
    }
    try {
      // Splitting only at a comma and a space keeps a decimal comma from passing as two years.
      scenario.put(
          sides[0].strip(), Stream.of(sides[1].split(", ", -1)).map(Double::valueOf).toList());
    } catch (NumberFormatException e) {
      throw new InputException(Location.NONE, advice, e);
    }
  }

  private static int required(Text field) {
    return FormDialog.valueOf(field).orElseThrow(() -> new InputException("Fill in the number."));
  }
}
