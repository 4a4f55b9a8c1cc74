package org.saelab.studies.engine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.measure.Contrast;
import org.saelab.results.measure.Summary;
import org.saelab.results.measure.Tally;
import org.saelab.results.table.DisplayTable;
import org.saelab.results.table.Sheet;

/** A scenario's estimators, each against a baseline on the same samples. */
public final class Contrasts {
  /** One line of pairs.csv. */
  public record Line(Summary.Key key, String baseline, Contrast contrast) {}

  private Contrasts() {}

  static void write(Path folder, List<Line> lines) {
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
            .text("same_rows", i -> String.valueOf(contrast.apply(i).sameRows()));
    AtomicFiles.csv(folder.resolve("pairs.csv"), sheet::writeTo);
  }

  /** Returns the table of the contrasts whose keys pass a test. */
  public static DisplayTable table(
      List<ScenarioResults> scenarios, String name, Predicate<Summary.Key> shown) {
    List<DisplayTable.Row> rows = new ArrayList<>();
    String baseline = "the baseline";
    boolean uneven = false;
    for (ScenarioResults results : scenarios) {
      for (Line line : results.contrasts().stream().filter(one -> shown.test(one.key())).toList()) {
        Summary.Key key = line.key();
        Contrast contrast = line.contrast();
        Tally total = Objects.requireNonNull(results.totals().get(key.estimator()));
        baseline = line.baseline();
        uneven |= !contrast.sameRows();
        rows.add(
            new DisplayTable.Row(
                List.of(
                    key.scenario(),
                    key.variable(),
                    key.group(),
                    results.label(key.estimator()),
                    key.measure(),
                    contrast.verdict() + (contrast.sameRows() ? "" : " (!)")),
                List.of(
                    DisplayTable.Entry.of(contrast.ratio()),
                    DisplayTable.Entry.of(contrast.difference()),
                    DisplayTable.Entry.of(contrast.replicatesToSettle()),
                    DisplayTable.Entry.of(total.nanoseconds() / 1e9 / total.fits()))));
      }
    }
    double largest =
        rows.stream().mapToDouble(row -> Math.abs(row.entries().get(1).value())).max().orElse(1);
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
        uneven
            ? List.of(
                "(!) One of the two failed or gave no estimate in some rows, so they are not scored"
                    + " on the same ones.")
            : List.of());
  }
}
