package org.otolith.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.fit.Fits;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.Run;
import org.otolith.core.run.Status;

/** Goes through the real workbench as a user would. */
class WorkbenchTest {
  private final Robot robot = new Robot();
  private final List<IStatus> logged = new CopyOnWriteArrayList<>();
  private final ILogListener listener = (status, plugin) -> logged.add(status);
  private Path projects;

  @BeforeEach
  void startAfresh(@TempDir Path folder) {
    projects = folder;
    System.setProperty("otolith.projects", folder.toString());
    Platform.addLogListener(listener);
    robot.act(() -> Robot.window().getShell().setSize(1366, 768));
    robot.menu("Help", "Welcome");
  }

  @AfterEach
  void theErrorLogStaysEmpty() {
    robot.menu("Run", "Stop");
    robot.act(() -> Robot.window().getActivePage().closeAllEditors(false));
    robot.menu("File", "Close All Projects");
    Platform.removeLogListener(listener);
    assertEquals(List.of(), logged);
    assertFalse(Robot.troubleWasLogged(), "something was logged at the start");
  }

  @Test
  void fromAnExampleToAnExportedFigure() throws IOException {
    robot.follow("haddock");
    addACovariateInTheForm();
    makeAMistakeAndMendIt();
    Path run = projects.resolve("haddock/runs/model");
    fit("2", "50");
    robot.see("2 chains of 50 draws");
    robot.row("effect_prey|");
    assertTrue(Files.size(run.resolve("report.html")) > 0);
    exportADiagnostic();
    robot.pick("Seed");
    robot.see("The seed is 5");
    cancelASecondFit();
  }

  @Test
  void lookingAtEveryPartOfEveryExampleChangesNothing() {
    List<String> examples =
        robot.get(
            () ->
                robot
                    .visible(Link.class)
                    .map(link -> link.getText().replaceAll("</?a>", ""))
                    .toList());
    assertTrue(examples.size() >= 5, examples::toString);
    for (String example : examples) {
      robot.menu("Help", "Welcome");
      robot.follow(example);
      robot.pick("Priors");
      robot.row("|default");
      String before = text();
      Tree outline =
          robot.await(
              "the outline",
              () ->
                  robot
                      .treeItems()
                      .filter(item -> "Priors".equals(item.getText()))
                      .map(TreeItem::getParent)
                      .findFirst());
      Supplier<List<TreeItem>> parts =
          () ->
              robot
                  .treeItems()
                  .filter(item -> item.getParent() == outline && item.getData() != null)
                  .toList();
      for (int i = 0; i < robot.get(parts).size(); i++) {
        robot.pick(robot.get(parts).get(i));
      }
      robot.tab("Diagram");
      robot.see("Equations");
      assertEquals(before, text());
    }
  }

  @Test
  void aPriorIsEditedAndAnObservationModelSwapped() {
    robot.follow("haddock");
    Combo leftToTheModel = (Combo) robot.field("Density dependence");
    assertEquals("", robot.get(leftToTheModel::getText));
    robot.pick("landings");
    robot.fill("Type", "normal");
    robot.until("the new type", () -> text().contains("type: normal\n    observes: catch"));
    robot.pick("Priors");
    robot.select(robot.row("sigma_R|gamma(2, 1)|default"));
    Text prior =
        robot.find(Text.class, "the prior", field -> "gamma(2, 1)".equals(field.getText()));
    robot.act(() -> prior.setText("half-normal(0.5)"));
    robot.row("sigma_R|half-normal(0.5)|this file");
    assertTrue(text().contains("priors:\n  sigma_R: half-normal(0.5)"), this::text);
    robot.press("Default");
    robot.row("sigma_R|gamma(2, 1)|default");
    assertFalse(text().contains("priors:"));
  }

  @Test
  void theWizardMakesAProjectFromTheUsersOwnTable() throws IOException {
    Path example =
        Path.of(System.getProperty("otolith.examples"), "early-life", "year-classes.csv");
    Path own = projects.resolve("mine æ.csv");
    Files.writeString(
        own,
        Files.readString(example).replace("abundance", "xyz").replace(',', ';').replace('.', ','));
    robot.press("New Project from My Table…");
    robot.fill("Name", "own");
    Combo models = (Combo) robot.field("Model");
    robot.fill(
        "Model",
        robot.get(
            () ->
                Stream.of(models.getItems())
                    .filter(name -> name.matches("(?i).*early.*"))
                    .findFirst()
                    .orElseThrow()));
    robot.press("Next >");
    robot.fill("File", own.toString());
    robot.see(" rows");
    robot.fill("abundance", "xyz");
    robot.press("Finish");
    robot.pick("Priors");
    robot.row("|default");
    assertTrue(Files.readString(projects.resolve("own/model.yaml")).contains("abundance: xyz"));
    robot.open("mine æ.csv");
    robot.see("4 columns");
    robot.see(" against year_class");
  }

  @Test
  void twoRunsAreComparedAndOneIsForecastInTheDarkTheme() {
    robot.menu("View", "Light or Dark Theme");
    robot.follow("nile");
    robot.pick("Process");
    robot.menu("Run", "Fit");
    robot.see("AIC");
    robot.menu("Run", "Fit");
    robot.see("model-2  ·");
    robot.menu("Run", "Forecast…");
    robot.fill("Years", "3");
    robot.see("Recruitment years");
    robot.press("Start");
    robot.see("The files are in");
    assertTrue(Files.exists(projects.resolve("nile/runs/model-2-forecast/forecast.csv")));
    robot.select(robot.row("model|converged"), robot.row("model-2|converged"));
    robot.see("AIC");
    robot.tool("Export this table");
    robot.press("Cancel");
    robot.menu("View", "Light or Dark Theme");
  }

  private void addACovariateInTheForm() {
    robot.pick("Covariates");
    String comment = text().lines().findFirst().orElseThrow();
    robot.press("Add");
    robot.fill("Name", "prey");
    robot.fill("Column", "capelin");
    robot.fill("Affects", "recruitment");
    robot.fill("Lag", "1");
    robot.see("has no capelin for year 1980");
    robot.menu("Edit", "Undo");
    robot.until("an empty lag", () -> ((Text) robot.field("Lag")).getText().isEmpty());
    robot.pick("Process");
    robot.fill("Years", "1980-1989");
    robot.tab("YAML");
    assertTrue(
        text()
            .contains(
                "  - {name: prey, data: covariates.csv, column: capelin, affects: recruitment}\n"),
        this::text);
    assertTrue(comment.startsWith("#") && text().startsWith(comment));
  }

  private void makeAMistakeAndMendIt() {
    int at = text().indexOf("process:");
    robot.act(() -> viewer().getTextWidget().replaceTextRange(at + 4, 1, ""));
    robot.row("unknown key `procss`; did you mean `process`?");
    robot.until("its marker", () -> markers().equals(List.of(at)));
    robot.menu("Edit", "Undo");
    robot.until("no marker", () -> text().contains("process:") && markers().isEmpty());
  }

  private void fit(String chains, String draws) {
    robot.menu("Run", "Fit with Options…");
    robot.fill("Seed", "5");
    robot.fill("Chains", chains);
    robot.fill("Warm-up per chain", "100");
    robot.fill("Draws per chain", draws);
    robot.press("Fit");
  }

  private void exportADiagnostic() throws IOException {
    robot.pick(
        robot.await(
            "a check of the fit",
            () ->
                robot
                    .treeItems()
                    .filter(item -> "Fit to the data".equals(item.getText()))
                    .map(item -> item.getItem(0))
                    .findFirst()));
    robot.tool("Export this figure");
    robot.fill("Name", "fit");
    robot.fill("Folder", projects.toString());
    robot.press("Export");
    byte[] image = Files.readAllBytes(projects.resolve("fit.png"));
    assertEquals("PNG", new String(image, 1, 3, StandardCharsets.US_ASCII));
  }

  @Test
  void aDamagedRunIsRebuiltWhenItIsOpened(@TempDir Path elsewhere) throws IOException {
    robot.follow("nile");
    Path specification = projects.resolve("nile/model.yaml");
    robot.until(
        "the project",
        () ->
            Files.exists(specification) && Files.exists(specification.resolveSibling("nile.csv")));
    Path run =
        Fits.fit(FitRequest.of(specification, elsewhere.resolve("run")), Monitor.NONE).folder();
    String whole = Files.readString(run.resolve("summary.csv"));
    Files.writeString(run.resolve("summary.csv"), whole.substring(0, whole.length() / 2));
    Path moved =
        Files.move(run, Files.createDirectories(projects.resolve("nile/runs")).resolve("model"));
    robot.see("this file was damaged, and has been rebuilt");
    robot.press("OK");
    assertEquals(whole, Files.readString(moved.resolve("summary.csv")));
  }

  private void cancelASecondFit() {
    robot.menu("View", "Model");
    fit("1", "1000000");
    robot.find(Label.class, "some draws", label -> label.getText().matches("Sampling: [1-9].*"));
    robot.press("Stop");
    robot.see("What was drawn is kept");
    Run stopped = Run.open(projects.resolve("haddock/runs/model-2"));
    assertEquals(Status.INCOMPLETE, stopped.status());
    assertTrue(stopped.draws().perChain() > 0);
    robot.row("model-2|stopped");
  }

  private List<Integer> markers() {
    IAnnotationModel model = viewer().getAnnotationModel();
    List<Integer> offsets = new ArrayList<>();
    model
        .getAnnotationIterator()
        .forEachRemaining(
            marker -> {
              if ("ERROR".equals(marker.getType())) {
                offsets.add(model.getPosition(marker).getOffset());
              }
            });
    return offsets;
  }

  private String text() {
    return robot.get(() -> viewer().getDocument().get());
  }

  private static SourceViewer viewer() {
    return (SourceViewer)
        Robot.window().getActivePage().getActiveEditor().getAdapter(ITextViewer.class);
  }
}
