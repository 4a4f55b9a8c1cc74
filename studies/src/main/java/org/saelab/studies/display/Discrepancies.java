package org.saelab.studies.display;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.display.Phrase;
import org.saelab.core.text.Numbers;
import org.saelab.reports.Words;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.comparison.PublishedCell;
import org.saelab.results.measure.Figure;
import org.saelab.results.measure.Summary;
import org.saelab.studies.definition.Scenario;

/** The table of the published cells that a run does not give back, with their causes. */
public final class Discrepancies {
  /** The table's title. */
  public static final String TITLE = "What differs from the paper, and why";

  private Discrepancies() {}

  /**
   * Lists the cells that differ, and then those that a reconstruction explains. Takes the words for
   * a scenario's name.
   */
  public static Optional<DisplayTable> table(
      List<Comparison> comparisons, UnaryOperator<String> scenarios) {
    List<String> causes = new ArrayList<>();
    List<DisplayTable.Row> rows = new ArrayList<>();
    for (Comparison.Verdict verdict :
        List.of(Comparison.Verdict.DIFFERS, Comparison.Verdict.EXPLAINED)) {
      for (Comparison one : comparisons) {
        if (one.verdict() == verdict) {
          if (!causes.contains(one.reason())) {
            causes.add(one.reason());
          }
          rows.add(row(one, causes.indexOf(one.reason()) + 1, scenarios));
        }
      }
    }
    List<String> notes = new ArrayList<>();
    for (String cause : causes) {
      notes.add("Cause " + (notes.size() + 1) + ": " + cause + ".");
    }
    reconstructionsOnTheirOwn(comparisons).ifPresent(notes::add);
    List<String> labels =
        List.of(
            "Table", "Cell", "Verdict", "Cause", "Published", "Printed method", "Reconstruction");
    return rows.isEmpty()
        ? Optional.empty()
        : Optional.of(new DisplayTable("discrepancies", TITLE, labels, List.of(), rows, notes));
  }

  /** The cells are of many sizes, so each is text with its own decimals. */
  private static DisplayTable.Row row(Comparison one, int cause, UnaryOperator<String> scenarios) {
    PublishedCell cell = one.published();
    Summary.Key key = cell.key();
    int decimals = (int) Math.max(0, Math.ceil(-Math.log10(2 * cell.rounding()) - 1e-9));
    // A length is plainly that of an interval here.
    Phrase name =
        key.measure().equals("length") ? Phrase.of("length") : Words.measure(key.measure());
    name = name.plus(" of " + key.estimator() + ", " + key.group());
    if (!key.scenario().equals(Scenario.BASE)) {
      name = name.plus(", ").plus(new Phrase(key.scenario(), scenarios.apply(key.scenario())));
    }
    Comparison other = one.reconstruction();
    List<String> labels =
        List.of(
            cell.table(),
            name.keys(),
            one.verdict().toString(),
            String.valueOf(cause),
            Numbers.fixed(cell.value(), decimals),
            shown(one.ours(), decimals),
            other == null
                ? ""
                : other.published().key().estimator() + " " + shown(other.ours(), decimals));
    List<String> words = new ArrayList<>(labels);
    words.set(1, name.words());
    return new DisplayTable.Row(labels, words, List.of());
  }

  private static String shown(Figure figure, int decimals) {
    return Words.withError(figure.value(), figure.mcse(), decimals);
  }

  /** A reconstruction may also miss cells that the printed method meets, which no verdict shows. */
  private static Optional<String> reconstructionsOnTheirOwn(List<Comparison> comparisons) {
    List<Comparison> own =
        comparisons.stream().flatMap(one -> Stream.ofNullable(one.reconstruction())).toList();
    return own.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The reconstructions, set against all the cells of their methods: "
                + Comparison.count(own)
                + ".");
  }
}
