package org.saelab.results.folder;

import java.nio.file.Path;
import java.util.List;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.csv.CsvWriter;
import org.saelab.results.measure.Figure;
import org.saelab.results.measure.Summary;

/** The layouts of a run's result files. */
public final class ResultFiles {
  /** The columns of comparison.csv. */
  public static final List<String> COMPARISON_HEADERS =
      List.of(
          "table",
          "scenario",
          "variable",
          "estimator",
          "group",
          "measure",
          "value",
          "mcse",
          "published",
          "verdict",
          "reason");

  private ResultFiles() {}

  /** Writes the header of summary.csv, whose fourth column is "group", or of domains.csv. */
  public static void figureHeader(CsvWriter csv, String fourth) {
    csv.row(
        "scenario",
        "variable",
        "estimator",
        fourth,
        "measure",
        "value",
        "mcse",
        "replicates",
        "failures");
  }

  public static void figureRow(CsvWriter csv, Summary.Key key, Figure figure) {
    key(csv, key)
        .number(figure.value())
        .number(figure.mcse())
        .number(figure.replicates())
        .number(figure.failures())
        .endRow();
  }

  public static void summary(Path folder, Summary summary) {
    AtomicFiles.csv(
        folder.resolve("summary.csv"),
        csv -> {
          figureHeader(csv, "group");
          summary.figures().forEach((key, figure) -> figureRow(csv, key, figure));
        });
  }

  public static void comparisons(Path folder, List<Comparison> comparisons) {
    AtomicFiles.csv(
        folder.resolve("comparison.csv"),
        csv -> {
          csv.texts(COMPARISON_HEADERS).endRow();
          for (Comparison one : comparisons) {
            key(csv.text(one.published().table()), one.published().key())
                .number(one.ours().value())
                .number(one.ours().mcse())
                .number(one.published().value())
                .text(one.verdict().toString())
                .text(one.reason())
                .endRow();
          }
        });
  }

  private static CsvWriter key(CsvWriter csv, Summary.Key key) {
    return csv.text(key.scenario())
        .text(key.variable())
        .text(key.estimator())
        .text(key.group())
        .text(key.measure());
  }
}
