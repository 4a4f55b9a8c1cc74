package org.saelab.studies.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.saelab.population.InputException;
import org.saelab.results.csv.CsvWriter;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.measure.Outcome;
import org.saelab.results.measure.Tally;
import org.saelab.studies.definition.ScenarioResults;
import org.saelab.studies.definition.Scorecard;
import org.saelab.studies.definition.Streams;

/** Writes estimates.csv: a row for each estimate of each replicate, beside its truth. */
public final class EstimatesFile {
  /** The column of a kept replicate that holds each row's cell, where rows and cells differ. */
  static final String CELL = "cell";

  private static final long MOST_ROWS = 20_000_000;
  private static final List<String> VALUES =
      List.of(
          ScenarioResults.ESTIMATE,
          Outcome.SD,
          Outcome.LOWER,
          Outcome.UPPER,
          ScenarioResults.TRUTH);

  private EstimatesFile() {}

  /** Returns those of a replicate's columns that the file needs. */
  static Map<String, double[]> needed(Map<String, double[]> columns) {
    Map<String, double[]> kept = new TreeMap<>(columns);
    kept.keySet().removeIf(name -> !VALUES.contains(name) && !name.equals(CELL));
    return kept;
  }

  public static void requireRoom(RunPlan plan) {
    long rows = 0;
    for (ScenarioRun<?> run : plan.scenarios()) {
      Streams first = new Streams(plan.request().seedInUse(), "", 1);
      long perEstimator = run.trial().simulator().simulate(first).truth().length;
      rows += perEstimator * run.reported().size() * plan.manifest().replicates();
    }
    if (rows > MOST_ROWS) {
      throw new InputException(
          "--save-estimates would write %s rows, past the limit of %s. Lower --replicates, or name fewer --estimators."
              .formatted(rows, MOST_ROWS));
    }
  }

  /** Reads the blocks back one at a time. A failed fit has no rows. */
  public static void write(RunPlan plan, Runnable stopCheck) {
    AtomicFiles.csv(
        plan.folder().resolve("estimates.csv"),
        csv -> {
          csv.row(
              "scenario",
              "replicate",
              "variable",
              "domain",
              "row",
              "estimator",
              "estimate",
              "se",
              "lower",
              "upper",
              "truth");
          for (ScenarioRun<?> run : plan.scenarios()) {
            for (Block block : run.blocks()) {
              stopCheck.run();
              writeBlock(csv, run, run.load(block));
            }
          }
        });
  }

  private static void writeBlock(CsvWriter csv, ScenarioRun<?> run, Map<String, Tally> tallies) {
    record Fitted(String estimator, Tally.Example example) {}
    List<Fitted> fits = new ArrayList<>();
    tallies.forEach(
        (name, tally) -> tally.examples().forEach(example -> fits.add(new Fitted(name, example))));
    fits.sort(Comparator.comparingInt(fit -> fit.example().replicate()));
    Scorecard scorecard = run.trial().scorecard();
    for (Fitted fit : fits) {
      Map<String, double[]> columns = fit.example().columns();
      double[] cells = columns.get(CELL);
      for (int row = 0; row < fit.example().column(ScenarioResults.TRUTH).length; row++) {
        int cell = cells == null ? row : (int) cells[row];
        csv.text(run.scenario().name())
            .number(fit.example().replicate())
            .text(scorecard.layout().cells().get(cell).variable())
            .text(scorecard.domainOf(cell))
            .number(row + 1)
            .text(fit.estimator());
        for (String name : VALUES) {
          double[] column = columns.get(name);
          csv.number(column == null ? Double.NaN : column[row]);
        }
        csv.endRow();
      }
    }
  }
}
