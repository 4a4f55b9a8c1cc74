package org.saelab.studies.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.csv.CSVRecord;

/**
 * Lists where a folder departs from the one that the release wrote for the same command.
 *
 * <p>Columns, rows and their order must be the same, and so must each figure, unless it comes from
 * a chain whose draws have changed. The data are then still the same, so the two figures differ by
 * the error of two chains alone, and may be {@value #STANDARD_ERRORS} standard errors apart.
 */
final class Differences {
  /** A normal error passes this once in 500 million; many thousands of figures are compared. */
  private static final double STANDARD_ERRORS = 6;

  /** A fit within a study runs until each target has this effective sample size. */
  private static final double STUDY_ESS = 400;

  /** The length of a normal 95% interval, in standard deviations. */
  private static final double INTERVAL_SDS = 3.92;

  /** The error of a normal 2.5% point q over that of the mean: √(0.025 × 0.975) / φ(q). */
  private static final double QUANTILE_ERROR = 2.67;

  /** The error of each measure that is compared, over that of a posterior mean. */
  private static final Map<String, Double> MEASURE_ERRORS =
      Map.of("bias", 1.0, "mad", 1.0, "rmse", 1.0, "length", Math.sqrt(2) * QUANTILE_ERROR);

  /** The error of each column of a fit that is compared, over that of the posterior mean. */
  private static final Map<String, Double> COLUMN_ERRORS =
      Map.of("estimate", 1.0, "median", 1.25, "lower", QUANTILE_ERROR, "upper", QUANTILE_ERROR);

  /** The columns that no draw can change. */
  private static final Set<String> FIXED =
      Set.of(
          "table",
          "scenario",
          "variable",
          "estimator",
          "baseline",
          "group",
          "domain",
          "measure",
          "replicates",
          "published",
          "period",
          "level",
          "parameter",
          "sampled",
          "direct",
          "direct_variance",
          "chain",
          "draw");

  /** The files whose rows depend on the draws. */
  private static final Set<String> DRAWN_LISTS =
      Set.of("failures.csv", "flagged.csv", "clusters.csv");

  /**
   * The oracles, whose Monte Carlo errors the first release understated. Their figures may not
   * change.
   */
  static final Set<String> ORACLES = Set.of("altcom1", "altcom");

  /** The rows that a likelihood fit has after the first release's parameters. */
  private static final Set<String> CRITERIA = Set.of("reml_loglik", "loglik", "aic", "bic", "kic");

  private final List<String> found = new ArrayList<>();

  private Differences() {}

  /** Compares the files of a run, given the estimators whose draws have changed. */
  static List<String> ofRun(Path released, Path now, Set<String> redrawn) throws IOException {
    Differences differences = new Differences();
    for (String name : differences.tablesOfBoth(released, now)) {
      Csv before = Csv.read(released, name);
      Csv after = Csv.read(now, name);
      if (DRAWN_LISTS.contains(name)) {
        before.rows().removeIf(row -> isOfAny(row, redrawn));
        after.rows().removeIf(row -> isOfAny(row, redrawn));
      }
      CorrectedScores.dropRows(before, after);
      if (differences.haveSameColumns(before, after) && differences.haveSameLength(before, after)) {
        differences.compareRun(before, after, redrawn);
      }
    }
    return differences.found;
  }

  /** Compares the files of a fit, given whether its draws have changed. */
  static List<String> ofFit(Path released, Path now, boolean redrawn) throws IOException {
    Differences differences = new Differences();
    for (String name : differences.tablesOfBoth(released, now)) {
      Csv before = Csv.read(released, name);
      Csv after = Csv.read(now, name);
      if (name.equals("parameters.csv")
          && before.rows().stream().noneMatch(Differences::isCriterion)) {
        after.rows().removeIf(Differences::isCriterion);
      }
      if (differences.haveSameColumns(before, after)
          && !(redrawn && DRAWN_LISTS.contains(name))
          && differences.haveSameLength(before, after)) {
        differences.compareFit(before, after, redrawn);
      }
    }
    return differences.found;
  }

  private static boolean isCriterion(CSVRecord parameter) {
    return CRITERIA.contains(parameter.get("parameter"));
  }

  /** Returns the CSV files at the top of the folder. Any other file need only be there. */
  private List<String> tablesOfBoth(Path released, Path now) throws IOException {
    List<String> tables = new ArrayList<>();
    for (String name : Release.files(released)) {
      if (!Files.exists(now.resolve(name))) {
        found.add(name + " is no longer written");
      } else if (name.endsWith(".csv") && Path.of(name).getNameCount() == 1) {
        tables.add(name);
      }
    }
    return tables;
  }

  private boolean haveSameColumns(Csv before, Csv after) {
    boolean same =
        before.name().equals("pairs.csv")
            ? Collections.indexOfSubList(after.columns(), before.columns()) == 0
            : before.columns().equals(after.columns());
    if (!same) {
      found.add(before.name() + " had " + before.columns() + " and has " + after.columns());
    }
    return same;
  }

  private boolean haveSameLength(Csv before, Csv after) {
    int then = before.rows().size();
    int now = after.rows().size();
    if (then != now) {
      found.add(before.name() + " had " + then + " rows and has " + now);
    }
    return then == now;
  }

  private void compareRun(Csv before, Csv after, Set<String> redrawn) {
    Map<List<String>, Double> meanErrors = meanErrors(before);
    for (int i = 0; i < before.rows().size(); i++) {
      CSVRecord then = before.rows().get(i);
      CSVRecord now = after.rows().get(i);
      boolean drawn = isOfAny(then, redrawn);
      compareCells(before, then, now, drawn);
      if (drawn && meanErrors.containsKey(target(then))) {
        Double factor = MEASURE_ERRORS.get(then.get("measure"));
        if (factor != null) {
          double error = Math.sqrt(2) * factor * meanErrors.get(target(then));
          compareWithin(before, then, now, "value", error);
        }
      }
    }
  }

  /**
   * Returns, for each target with intervals, a bound on the chains' error in an average of its
   * estimates: sd / √(ESS × replicates). It holds however the domains of a group are correlated.
   */
  private static Map<List<String>, Double> meanErrors(Csv figures) {
    Map<List<String>, Double> errors = new HashMap<>();
    if (figures.columns().containsAll(List.of("measure", "value", "replicates"))) {
      for (CSVRecord row : figures.rows()) {
        if (row.get("measure").equals("length") && !row.get("value").isEmpty()) {
          double sd = Csv.number(row, "value") / INTERVAL_SDS;
          errors.put(target(row), sd / Math.sqrt(STUDY_ESS * Csv.number(row, "replicates")));
        }
      }
    }
    return errors;
  }

  /** The scenario, variable, estimator, and group or domain. */
  private static List<String> target(CSVRecord row) {
    return row.toList().subList(0, 4);
  }

  private void compareFit(Csv before, Csv after, boolean redrawn) {
    boolean hasErrors = before.columns().contains("mcse") && !restsOnPilot(before);
    for (int i = 0; i < before.rows().size(); i++) {
      CSVRecord then = before.rows().get(i);
      CSVRecord now = after.rows().get(i);
      compareCells(before, then, now, redrawn);
      if (redrawn && hasErrors) {
        for (String column : before.columns()) {
          if (COLUMN_ERRORS.containsKey(column)) {
            double error = Math.hypot(error(then, column), error(now, column));
            compareWithin(before, then, now, column, error);
          }
        }
      }
    }
  }

  /** A parameter without spread was fixed by a pilot run, whose error no parameter's mcse holds. */
  private static boolean restsOnPilot(Csv file) {
    return file.name().equals("parameters.csv")
        && file.rows().stream().anyMatch(row -> Csv.number(row, "sd") == 0);
  }

  /** The Monte Carlo error of a cell. An end's error grows with the length of its own tail. */
  private static double error(CSVRecord row, String column) {
    double error = COLUMN_ERRORS.get(column) * Csv.number(row, "mcse");
    if (!column.equals("lower") && !column.equals("upper")) {
      return error;
    }
    double tail = Math.abs(Csv.number(row, column) - Csv.number(row, "estimate"));
    double tailSd = Math.max(Csv.number(row, "sd"), tail / (INTERVAL_SDS / 2));
    double ess = Csv.number(row, row.isMapped("ess_tail") ? "ess_tail" : "ess_bulk");
    return Math.max(error, QUANTILE_ERROR * tailSd / Math.sqrt(ess));
  }

  private void compareCells(Csv file, CSVRecord then, CSVRecord now, boolean drawn) {
    for (String column : file.columns()) {
      if ((!drawn || FIXED.contains(column))
          && !isCorrected(file, then, column)
          && !CorrectedScores.mayChange(then, now, column)
          && !judgesRoundingError(then, column)
          && !Csv.agree(then.get(column), now.get(column))) {
        found.add(describe(file, then, now, column));
      }
    }
  }

  /** The first release's verdicts made no allowance for few replicates. */
  private static boolean isCorrected(Csv file, CSVRecord row, String column) {
    boolean isVerdict = file.name().equals("comparison.csv") && column.matches("verdict|reason");
    return isVerdict
        || (isOfAny(row, ORACLES) && column.matches(".*mcse|verdict|replicates_to_settle"));
  }

  /** Two estimators with the same figure differ in the last bit or not at all, as it may fall. */
  private static boolean judgesRoundingError(CSVRecord row, String column) {
    return column.matches("verdict|replicates_to_settle")
        && row.isMapped("difference")
        && Csv.agree("0", row.get("difference"));
  }

  private void compareWithin(Csv file, CSVRecord then, CSVRecord now, String column, double error) {
    double errors = Math.abs(Csv.number(now, column) - Csv.number(then, column)) / error;
    if (!(errors <= STANDARD_ERRORS) && !Csv.agree(then.get(column), now.get(column))) {
      found.add("%s, %.1f errors away".formatted(describe(file, then, now, column), errors));
    }
  }

  private static boolean isOfAny(CSVRecord row, Set<String> estimators) {
    for (String column : List.of("estimator", "baseline")) {
      if (row.isMapped(column) && estimators.contains(row.get(column))) {
        return true;
      }
    }
    return false;
  }

  private static String describe(Csv file, CSVRecord then, CSVRecord now, String column) {
    List<String> start = then.toList().subList(0, Math.min(5, then.size()));
    return "%s %s: %s was '%s' and is '%s'"
        .formatted(file.name(), start, column, then.get(column), now.get(column));
  }
}
