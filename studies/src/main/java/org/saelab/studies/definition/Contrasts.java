package org.saelab.studies.definition;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.text.Numbers;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.measure.Contrast;
import org.saelab.results.measure.Summary;
import org.saelab.results.measure.Tally;
import org.saelab.results.table.Sheet;

/** A scenario's estimators, each against a baseline on the same samples. */
public final class Contrasts {
  /** One line of pairs.csv. */
  public record Line(Summary.Key key, String baseline, Contrast contrast) {}

  /** The words for the margin of the verdict equivalent. */
  public static final String WITHIN_MARGIN =
      "within " + Numbers.fixed(100 * Contrast.MARGIN, 0) + "%";

  private Contrasts() {}

  public static void write(Path folder, List<Line> lines) {
    IntFunction<Summary.Key> key = i -> lines.get(i).key();
    IntFunction<Contrast> contrast = i -> lines.get(i).contrast();
    Sheet sheet =
        new Sheet(lines.size())
            .text("scenario", i -> key.apply(i).scenario())
            .text("variable", i -> key.apply(i).variable())
            .text("estimator", i -> key.apply(i).estimator())
            .text("baseline", i -> lines.get(i).baseline())
            .text("group", i -> key.apply(i).group())
            .text("measure", i -> key.apply(i).measure())
            .number("difference", i -> contrast.apply(i).difference().value())
            .number("difference_mcse", i -> contrast.apply(i).difference().mcse())
            .number("ratio", i -> contrast.apply(i).ratio().value())
            .number("ratio_mcse", i -> contrast.apply(i).ratio().mcse())
            .text("verdict", i -> contrast.apply(i).verdict())
            .number("replicates_to_settle", i -> contrast.apply(i).replicatesToSettle())
            .text("same_rows", i -> String.valueOf(contrast.apply(i).sameRows()))
            .number("left_out", i -> contrast.apply(i).overlap().leftOut())
            .number("estimator_lacks", i -> contrast.apply(i).overlap().lackedByOwn())
            .number("baseline_lacks", i -> contrast.apply(i).overlap().lackedByBaseline());
    AtomicFiles.csv(folder.resolve("pairs.csv"), sheet);
  }

  /** Returns the table of the contrasts whose keys pass a test. */
  public static DisplayTable table(
      List<ScenarioResults> scenarios, String name, Predicate<Summary.Key> shown) {
    List<DisplayTable.Row> rows = new ArrayList<>();
    String baseline = "the baseline";
    Set<String> notes = new LinkedHashSet<>();
    for (ScenarioResults results : scenarios) {
      for (Line line : results.contrasts().stream().filter(one -> shown.test(one.key())).toList()) {
        Summary.Key key = line.key();
        Contrast contrast = line.contrast();
        Tally total = Objects.requireNonNull(results.totals().get(key.estimator()));
        baseline = line.baseline();
        notes.addAll(notes(line));
        rows.add(
            new DisplayTable.Row(
                List.of(
                    key.scenario(),
                    key.variable(),
                    key.group(),
                    results.label(key.estimator()),
                    key.measure(),
                    Omissions.verdict(contrast)),
                List.of(
                    contrast.ratio().entry(),
                    contrast.difference().entry(),
                    DisplayTable.Entry.of(contrast.replicatesToSettle()),
                    DisplayTable.Entry.of(total.nanoseconds() / 1e9 / total.fits()))));
      }
    }
    double largest = DisplayTable.largest(rows, 1);
    return new DisplayTable(
        name,
        "Against " + baseline + ", on the same samples",
        List.of("Scenario", "Variable", "Group", "Estimator", "Measure", "Verdict"),
        List.of(
            DisplayTable.Column.plain("ratio", 3),
            DisplayTable.Column.plain("difference", DisplayTable.Column.decimalsFor(largest)),
            DisplayTable.Column.plain("replicates to settle", 0),
            DisplayTable.Column.plain("seconds a fit", 4)),
        rows,
        List.copyOf(notes));
  }

  private static List<String> notes(Line line) {
    Contrast contrast = line.contrast();
    if (contrast.verdict().equals(Contrast.NOT_COMPARABLE)) {
      return List.of(Omissions.NOT_COMPARABLE);
    }
    List<String> notes = new ArrayList<>();
    if (contrast.verdict().equals(Contrast.EQUIVALENT)) {
      notes.add("Equivalent: the ratio is shown to be " + WITHIN_MARGIN + " of 1.");
    }
    if (!contrast.sameRows()) {
      List<String> lacking = new ArrayList<>();
      if (contrast.overlap().lackedByOwn() > 0) {
        lacking.add(line.key().estimator());
      }
      if (contrast.overlap().lackedByBaseline() > 0) {
        lacking.add(line.baseline());
      }
      notes.add(
          "A row is a domain in a replicate. Each pair is compared on the rows that both have.");
      lacking.forEach(name -> notes.add(name + " lacks some rows; pairs.csv has the shares."));
    }
    return notes;
  }
}
