package org.otolith.ui.internal.editor;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otolith.base.Numbers;
import org.otolith.core.model.Model;
import org.otolith.core.model.ObservationSet;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Rate;
import org.otolith.report.scene.Scene;
import org.otolith.report.scene.Shape;
import org.otolith.spec.Settings;
import org.otolith.ui.internal.widgets.ThemeColour;

/**
 * The model as cards in columns: covariates act on rates, which move the population, which is
 * observed.
 */
final class Diagram {
  private static final List<String> COLUMNS =
      List.of("COVARIATES", "RATES", "POPULATION", "OBSERVATIONS");
  private static final double MARGIN = 20;
  private static final double GAP = 46;
  private static final double LINE = 17;
  private static final double PADDING = 10;
  private static final double TOP = 44;
  private static final double LETTER_WIDTH = 6.1;
  private static final int MAX_LINES = 9;

  /** A card in a column, which stands for the part of the specification at a path. */
  private record Card(int column, String title, List<String> lines, List<String> path) {
    double height() {
      return 2 * PADDING + LINE * (1 + Math.min(lines.size(), MAX_LINES));
    }
  }

  private record Link(Card from, Card to) {}

  private final List<Card> cards = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();
  private final Map<Card, Shape.Box> boxes = new LinkedHashMap<>();

  Diagram(Model model) {
    List<String> process = List.of("process");
    Card population = add(2, model.process().name(), contents(model), process);
    Map<String, Card> rates = new HashMap<>();
    for (Rate rate : model.rates()) {
      Card card = add(1, rate.name(), List.of(), process);
      rates.put(rate.name(), card);
      links.add(new Link(card, population));
    }
    List<Settings> covariates = model.specification().settings().children("covariates");
    // In the order of their rates, so that no arrows cross.
    List<String> order = model.rates().stream().map(Rate::name).toList();
    Comparator<Integer> byRate =
        Comparator.comparing(i -> order.indexOf(affected(covariates.get(i))));
    for (int i : IntStream.range(0, covariates.size()).boxed().sorted(byRate).toList()) {
      Settings covariate = covariates.get(i);
      String rate = affected(covariate);
      List<String> lines =
          List.of(
              covariate
                      .optionalRange("ages")
                      .map(ages -> "ages " + ages)
                      .orElse(rate.isEmpty() ? "on no rate" : "on " + rate)
                  + covariate.optionalText("by").map(axis -> ", by " + axis).orElse(""));
      Card card =
          add(0, covariate.text("name"), lines, List.of("covariates", String.valueOf(i + 1)));
      Optional.ofNullable(rates.get(rate)).ifPresent(to -> links.add(new Link(card, to)));
    }
    addObservations(model, population);
  }

  /** Empty for a covariate that only figures or equations use. */
  private static String affected(Settings covariate) {
    return covariate.optionalText("affects").orElse("");
  }

  /** The part of the specification whose card lies at a point of the last scene. */
  Optional<List<String>> partAt(double x, double y) {
    return boxes.entrySet().stream()
        .filter(
            each -> x >= each.getValue().x() && x <= each.getValue().x() + each.getValue().width())
        .filter(
            each -> y >= each.getValue().y() && y <= each.getValue().y() + each.getValue().height())
        .map(each -> each.getKey().path)
        .findFirst();
  }

  Scene scene(int room) {
    List<Integer> used = cards.stream().map(Card::column).distinct().sorted().toList();
    double shares = used.stream().mapToDouble(Diagram::share).sum();
    double unit =
        Math.max(140, Math.min(230, (room - 2 * MARGIN - GAP * (used.size() - 1)) / shares));
    double tallest = used.stream().mapToDouble(this::height).max().orElse(0);
    List<Shape> shapes = new ArrayList<>();
    double x = MARGIN;
    for (int column : used) {
      shapes.add(
          text(
              x,
              MARGIN + 4,
              COLUMNS.get(column),
              new Shape.Font(11, true, ThemeColour.MUTED.argb())));
      double y = TOP + (tallest - height(column)) / 2;
      for (Card card : in(column)) {
        Shape.Paint paint =
            new Shape.Paint(
                (column == 2 ? ThemeColour.SELECTION : ThemeColour.PANEL).argb(),
                (column == 2 ? ThemeColour.ACCENT : ThemeColour.RULE).argb(),
                1.2,
                false);
        boxes.put(card, new Shape.Box(x, y, unit * share(column), card.height(), 7, paint));
        y += card.height() + PADDING;
      }
      x += unit * share(column) + GAP;
    }
    links.forEach(
        link ->
            arrow(
                requireNonNull(boxes.get(link.from)), requireNonNull(boxes.get(link.to)), shapes));
    List<Scene.Spot> spots = new ArrayList<>();
    boxes.forEach(
        (card, box) -> {
          paint(card, box, shapes);
          spots.add(
              new Scene.Spot(
                  box.x() + box.width() / 2,
                  box.y() + box.height() / 2,
                  box.width() / 2,
                  () -> card.title + "\n" + String.join("\n", card.lines)));
        });
    return new Scene(
        x - GAP + MARGIN,
        TOP + tallest + PADDING,
        ThemeColour.PAPER.argb(),
        List.of(new Scene.Layer(Optional.empty(), shapes)),
        spots);
  }

  private void addObservations(Model model, Card population) {
    List<Settings> written = model.specification().settings().children("observations");
    List<ObservationSet> sets = model.observationSets();
    for (int i = 0; i < sets.size(); i++) {
      ObservationSet set = sets.get(i);
      boolean own = written.size() == sets.size();
      List<String> lines = new ArrayList<>();
      set.quantity().ifPresent(quantity -> lines.add("observes " + quantity.name()));
      if (own) {
        lines.add(written.get(i).type() + ", " + written.get(i).child("data").text("file"));
      }
      lines.add(Numbers.count(set.data().size(), "value"));
      links.add(
          new Link(
              population,
              add(
                  3,
                  set.name(),
                  lines,
                  own ? List.of("observations", String.valueOf(i + 1)) : List.of("process"))));
    }
  }

  private static List<String> contents(Model model) {
    List<String> lines = new ArrayList<>();
    model
        .fittedYears()
        .ifPresent(
            years -> lines.add(years.label(years.first()) + " to " + years.label(years.last())));
    model.quantities().stream()
        .filter(
            quantity ->
                !(quantity instanceof Parameter) && (quantity.isState() || quantity.isFeatured()))
        .forEach(quantity -> lines.add(quantity.name() + ": " + quantity.title()));
    return lines;
  }

  private Card add(int column, String title, List<String> lines, List<String> path) {
    cards.add(new Card(column, title, lines, path));
    return cards.get(cards.size() - 1);
  }

  private List<Card> in(int column) {
    return cards.stream().filter(card -> card.column == column).toList();
  }

  private double height(int column) {
    return in(column).stream().mapToDouble(card -> card.height() + PADDING).sum() - PADDING;
  }

  private static double share(int column) {
    return column == 2 ? 1.6 : 1;
  }

  private static void paint(Card card, Shape.Box box, List<Shape> shapes) {
    shapes.add(box);
    double y = box.y() + PADDING + LINE / 2;
    int letters = (int) ((box.width() - 2 * PADDING) / LETTER_WIDTH);
    shapes.add(
        text(
            box.x() + PADDING,
            y,
            cut(card.title, letters * 7 / 8),
            new Shape.Font(13, true, ThemeColour.TEXT.argb())));
    for (String line : card.lines.stream().limit(MAX_LINES).toList()) {
      y += LINE;
      shapes.add(
          text(
              box.x() + PADDING,
              y,
              cut(line, letters),
              new Shape.Font(12, false, ThemeColour.MUTED.argb())));
    }
  }

  private static void arrow(Shape.Box from, Shape.Box to, List<Shape> shapes) {
    double startX = from.x() + from.width();
    double startY = from.y() + from.height() / 2;
    double endY = to.y() + to.height() / 2;
    double[] curve =
        IntStream.rangeClosed(0, 16)
            .mapToDouble(step -> step / 16.0)
            .flatMap(
                t ->
                    DoubleStream.of(
                        startX + t * (to.x() - 8 - startX),
                        startY + t * t * (3 - 2 * t) * (endY - startY)))
            .toArray();
    shapes.add(new Shape.Line(curve, false, Shape.Paint.stroked(ThemeColour.MUTED.argb(), 1.3)));
    double[] head = {to.x(), endY, to.x() - 8, endY - 4, to.x() - 8, endY + 4};
    shapes.add(new Shape.Line(head, true, Shape.Paint.filled(ThemeColour.MUTED.argb())));
  }

  private static Shape text(double x, double y, String words, Shape.Font font) {
    return new Shape.Text(x, y, words, font, Shape.Anchor.START, 0);
  }

  private static String cut(String text, int letters) {
    return text.length() <= letters ? text : text.substring(0, letters - 1) + "…";
  }
}
