package org.saelab.analysis.direct;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.saelab.analysis.design.DesignColumns;
import org.saelab.core.text.Numbers;
import org.saelab.estimators.survey.Linearisation;
import org.saelab.estimators.survey.SparseRows;
import org.saelab.estimators.survey.SurveyEstimates;
import org.saelab.estimators.survey.Units;
import org.saelab.estimators.survey.calibration.Calibration;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;
import org.saelab.tables.TableReader;

/**
 * A survey file whose weights have been calibrated, which is held in memory. The whole sample is
 * calibrated, whatever --where wants of it. Replicate weights are calibrated one by one.
 */
final class CalibratedSample {
  private final DirectRequest request;
  private final CalibrationTotals totals;
  private final CalibrationColumns columns;
  private final long readAt;
  private final SparseRows x;
  private final double[] designWeights;
  private final Calibration.Solution solution;
  private final Units units;
  private final SurveyEstimates.Method variances;

  CalibratedSample(DirectRequest request, Path totalsFile, SurveyFile file, TableReader reader) {
    this.request = request;
    if (request.replicateWeights() == null && !(file.variances() instanceof Linearisation)) {
      throw new InputException(
          "--calibrate gives its variances by linearisation, or from the file's"
              + " --replicate-weights. Leave out --variance and --fay.");
    }
    totals =
        new CalibrationTotals(
            reader.read(totalsFile, List.of("variable", "level", "total")), file.columns.shape);
    columns = new CalibrationColumns(totals, file.columns.shape, file.columns.weights.column());
    file.columns.alsoRead(columns);
    Units read = file.joined();
    x = columns.rows();
    readAt = System.nanoTime();
    designWeights = read.weights().clone();

    columns.incomplete.stream().forEach(row -> designWeights[row] = 0);
    Calibration calibration =
        inFile("", () -> new Calibration(x, totals.names, totals.totals, designWeights));
    CalibrationScales.require(totals, x, designWeights);
    calibration.doubt().ifPresent(warning -> reader.warn(totals.file + ": " + warning));
    solution = inFile("", () -> calibration.solve(request.calibrationFunction()));
    units = read.withWeights(solution.weights());
    DesignColumns design = file.columns.design;
    if (design == null) {
      calibrateReplicates(units.replicates());
    }
    variances =
        design == null
            ? file.variances()
            : calibration.linearisation(design.stages(), request.design().lonePsu());
    check(reader);
  }

  private <T> T inFile(String place, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw new InputException(totals.file + place + ": " + e.getMessage());
    }
  }

  private void calibrateReplicates(double[][] replicates) {
    int count = Arrays.stream(replicates).mapToInt(ofUnit -> ofUnit.length).max().orElseThrow();
    for (int r = 0; r < count; r++) {
      double[] before = new double[replicates.length];
      for (int unit = 0; unit < before.length; unit++) {
        before[unit] = designWeights[unit] == 0 ? 0 : replicates[unit][r];
      }
      double[] after =
          inFile(
                  ", under replicate " + (r + 1),
                  () ->
                      new Calibration(x, totals.names, totals.totals, before)
                          .solve(request.calibrationFunction()))
              .weights();
      for (int unit = 0; unit < before.length; unit++) {
        if (replicates[unit].length > 0) {
          replicates[unit][r] = after[unit];
        }
      }
    }
  }

  private void check(TableReader reader) {
    if (!columns.incomplete.isEmpty()) {
      reader.warn(
          "%s: %s of the rows lack a variable of the calibration, and get the weight 0."
              .formatted(request.file(), columns.incomplete.cardinality()));
    }
    long negative = Arrays.stream(solution.weights()).filter(weight -> weight < 0).count();
    if (negative > 0) {
      String found =
          negative + " of the calibrated weights " + (negative == 1 ? "is" : "are") + " negative";
      if (request.statistic().ranksUnits()) {
        throw new InputException(
            found
                + ", and then there is no quantile or Gini index. Use --calibration raking, or"
                + " logit with bounds above 0.");
      }
      reader.warn(
          found + ". --calibration raking, or logit with bounds above 0, keeps them positive.");
    }
  }

  Units.Source units() {
    return units.asSource();
  }

  SurveyEstimates.Method variances() {
    return variances;
  }

  double secondsSinceReading() {
    return (System.nanoTime() - readAt) / 1e9;
  }

  private double ratio(int row) {
    return designWeights[row] == 0 ? Double.NaN : solution.weights()[row] / designWeights[row];
  }

  String sentence() {
    DoubleSummaryStatistics ratios =
        IntStream.range(0, designWeights.length)
            .mapToDouble(this::ratio)
            .filter(Double::isFinite)
            .summaryStatistics();
    return "The weights were calibrated to %s totals (%s), and multiplied by %s to %s; weights.csv has them."
        .formatted(
            totals.totals.length,
            request.calibrationName(),
            Numbers.fixed(ratios.getMin(), 3),
            Numbers.fixed(ratios.getMax(), 3));
  }

  /** Returns the new weights in the file's order, and each total's multiplier λ. */
  Map<String, Sheet> sheets() {
    Sheet weights = new Sheet(designWeights.length).number("line", columns.lines::getInt);
    if (!columns.ids.isEmpty()) {
      weights.text("id", columns.ids::get);
    }
    weights
        .number("design_weight", designWeights)
        .number("weight", solution.weights())
        .number("g", this::ratio);
    int[] kept =
        IntStream.range(0, totals.totals.length)
            .filter(j -> !Double.isNaN(solution.multipliers()[j]))
            .toArray();
    return Map.of(
        "weights",
        weights,
        "parameters",
        new Sheet(kept.length)
            .text("parameter", i -> totals.names.get(kept[i]))
            .number("estimate", i -> solution.multipliers()[kept[i]]));
  }
}
