package org.saelab.studies.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.display.DisplayTable.Column;
import org.saelab.core.display.DisplayTable.Entry;
import org.saelab.core.display.DisplayTable.Mark;
import org.saelab.core.display.DisplayTable.Row;
import org.saelab.results.csv.CsvWriter;
import org.saelab.results.measure.Figure;

/** Lays a card out as tables. */
record CardTables(Card card) {
  private static final String LEGEND =
      "The bias is a share of the mean truth. The RMSE ratio is to the best rival, on the domains"
          + " that both estimate. The coverage is of 95% intervals, and a domain without one is a"
          + " miss. The MSE bias sets the method's own MSE against its true one. ± is the Monte"
          + " Carlo standard error, and * marks a figure that is shown to be past its limit.";

  /** Returns the card itself. A situation in which the method failed has a line without figures. */
  DisplayTable main(List<String> notes) {
    List<Column> columns = new ArrayList<>();
    Arrays.stream(CardFigure.values()).forEach(figure -> columns.add(figure.column()));
    boolean hasGaps =
        !card.breakdowns().isEmpty()
            || card.lines().stream().anyMatch(line -> line.own().shareWithoutEstimate() > 0);
    if (hasGaps) {
      columns.add(Column.percent("no estimate, %", 1));
    }
    boolean lacksIntervals = card.lines().stream().anyMatch(CardLine::lacksSomeIntervals);
    if (lacksIntervals) {
      columns.add(Column.percent("no interval, %", 1));
    }
    List<Row> rows = new ArrayList<>();
    for (CardLine line : card.lines()) {
      List<Entry> entries = new ArrayList<>();
      for (CardFigure figure : CardFigure.values()) {
        entries.add(
            figure
                .of(line)
                .entry()
                .marked(isPast(line, figure) ? Mark.PAST_LIMIT : Mark.NOT_PAST_LIMIT));
      }
      if (hasGaps) {
        entries.add(Entry.of(line.own().shareWithoutEstimate()));
      }
      entries.add(Entry.of(line.own().shareWithoutInterval()));
      rows.add(new Row(List.of(line.place().label(), line.bestRival().orElse("none")), entries));
    }
    for (Place place : card.breakdowns().keySet()) {
      Entry blank = Figure.ABSENT.entry();
      rows.add(
          new Row(
              List.of(place.label(), "(failed)"),
              List.of(blank, blank, blank, blank, Entry.of(1), blank)));
    }
    List<String> labels = List.of("Situation", "Best rival");
    String title = "The card of " + card.plan().method();

    List<String> allNotes = new ArrayList<>(List.of(LEGEND));
    allNotes.addAll(notes);
    return new DisplayTable("card", title, labels, columns, rows, List.of())
        .withOnlyNotes(allNotes);
  }

  /** Returns every estimator's own figures. */
  DisplayTable ofAll() {
    List<Row> rows = new ArrayList<>();
    for (CardLine line : card.lines()) {
      for (Map.Entry<String, Scores> estimator : line.scores().entrySet()) {
        Scores own = estimator.getValue();
        Figure rmse = own.rmse();
        double truth = own.meanTruth();
        rows.add(
            new Row(
                List.of(line.place().label(), estimator.getKey()),
                List.of(
                    own.relativeBias().entry(),
                    new Figure(rmse.value() / truth, rmse.mcse() / truth, 0, 0).entry(),
                    own.coverage().entry(),
                    Entry.of(own.shareWithoutInterval()),
                    own.mseBias().entry(),
                    Entry.of(own.shareWithoutEstimate()))));
      }
    }
    return new DisplayTable(
        "estimators",
        "Every estimator, on the same samples",
        List.of("Situation", "Estimator"),
        List.of(
            CardFigure.RELATIVE_BIAS.column(),
            Column.percent("RMSE, %", 2),
            CardFigure.COVERAGE.column(),
            Column.percent("no interval, %", 1),
            CardFigure.MSE_BIAS.column(),
            Column.percent("no estimate, %", 1)),
        rows,
        List.of(
            "The bias and RMSE are shares of the mean truth, over the domains that an estimator"
                + " answers."));
  }

  /** Writes card.csv, which has a row for each line and for each situation without figures. */
  void write(CsvWriter csv) {
    List<String> headers =
        new ArrayList<>(List.of("situation", "variable", "status", "best_rival"));
    for (CardFigure figure : CardFigure.values()) {
      headers.addAll(List.of(figure.key(), figure.key() + "_mcse"));
    }
    headers.addAll(List.of("no_estimate", "no_interval", "faults", "reason"));
    csv.texts(headers).endRow();
    for (CardLine line : card.lines()) {
      csv.texts(
          List.of(
              line.place().situation(),
              line.place().variable(),
              "run",
              line.bestRival().orElse("")));
      for (CardFigure figure : CardFigure.values()) {
        csv.number(figure.of(line).value()).number(figure.of(line).mcse());
      }
      csv.number(line.own().shareWithoutEstimate()).number(line.own().shareWithoutInterval());
      csv.text(faults(line, fault -> true)).text("").endRow();
    }
    card.breakdowns()
        .forEach((place, cause) -> writeBlank(csv, headers.size(), place, "failed", cause));
    card.plan()
        .unmetNeeds()
        .forEach(
            (name, need) ->
                writeBlank(csv, headers.size(), Place.of(name), "not run", "needs " + need));
  }

  private static void writeBlank(
      CsvWriter csv, int columns, Place place, String status, String reason) {
    List<String> cells = new ArrayList<>(Collections.nCopies(columns, ""));
    cells.set(0, place.situation());
    cells.set(1, place.variable());
    cells.set(2, status);
    cells.set(columns - 1, reason);
    csv.texts(cells).endRow();
  }

  private static boolean isPast(CardLine line, CardFigure figure) {
    return !faults(line, fault -> fault.cardFigure() == figure).isEmpty();
  }

  private static String faults(CardLine line, Predicate<Fault> among) {
    return Arrays.stream(Fault.values())
        .filter(fault -> among.test(fault) && fault.verdict(line) == Fault.Verdict.SHOWN)
        .map(fault -> fault.name().toLowerCase(Locale.ROOT))
        .collect(Collectors.joining(" "));
  }
}
