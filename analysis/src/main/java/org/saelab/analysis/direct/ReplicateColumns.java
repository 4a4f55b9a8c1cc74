package org.saelab.analysis.direct;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.saelab.analysis.direct.DirectRequest.Variance;
import org.saelab.core.text.Numbers;
import org.saelab.population.InputException;
import org.saelab.sampling.replicate.ReplicateWeights;
import org.saelab.tables.Table;

/**
 * A file's replicate weights and their scales, with a check that the two belong together. Let f be
 * a unit's replicate weights over its full weight. In every scheme f averages about 1, and Σ_r
 * scale_r (f_r − 1)² is about 1 too, since that is the variance of a total which has this unit
 * alone, over its square.
 */
final class ReplicateColumns {
  /** The rows on which the check is made. */
  private static final int CHECKED = 2000;

  private static final double LEAST_USUAL = 0.7;
  private static final double MOST_USUAL = 1.4;

  /**
   * Calibration and sampling fractions move the spread less than this. A wrong method doubles or
   * halves it, at the least.
   */
  private static final double MOST_EXPLAINED = 1.8;

  /** Fewer replicates than these can have any spread by chance. */
  private static final int FEWEST_TO_JUDGE = 4;

  private final Table shape;
  private final Variance kind;
  private final double fay;
  private final boolean isAssumed;
  private final List<Double> givenScales;
  private final boolean areFactors;
  private final Consumer<String> warnings;
  private final Consumer<String> refusals;
  private final int[] columns;
  private final int zeroth;
  private boolean isZerothTheWeight;
  private final List<double[]> checkedRatios = new ArrayList<>();
  private final DoubleArrayList checkedWeights = new DoubleArrayList();

  ReplicateColumns(
      Table shape,
      ReplicateHeaders headers,
      VarianceChoice choice,
      Consumer<String> warnings,
      Consumer<String> refusals) {
    this.refusals = refusals;
    this.shape = shape;
    this.warnings = warnings;
    kind = choice.kind();
    fay = choice.fay();
    isAssumed = choice.isAssumed();
    givenScales = choice.scales();
    areFactors = choice.hasFactors();
    // Any part of a bootstrap's replicates is a smaller bootstrap.
    if (kind != Variance.BOOTSTRAP || !givenScales.isEmpty()) {
      headers.checkRanges(refusals);
    }
    columns = headers.columns();
    zeroth = headers.zeroth();
    isZerothTheWeight = zeroth >= 0 && columns.length > 2;
    if (givenScales.size() != columns.length - 1 || zeroth < 0) {
      requireScalesFor(columns.length);
    }
  }

  int[] columns() {
    return columns;
  }

  /**
   * Turns a row's cells into full weights in place, on any thread. Returns a column that is
   * missing, or −1.
   */
  int complete(double[] cells, double weight) {
    for (int r = 0; r < cells.length; r++) {
      if (Double.isNaN(cells[r])) {
        return columns[r];
      }
    }
    for (int r = 0; areFactors && r < cells.length; r++) {
      cells[r] *= weight;
    }
    return -1;
  }

  /** Takes a row of the first pass into account, for the checks that follow it. */
  void tally(double[] replicates, double weight) {
    isZerothTheWeight =
        isZerothTheWeight && Math.abs(replicates[zeroth] - weight) <= 1e-4 * Math.abs(weight);
    if (checkedRatios.size() < CHECKED && weight > 0) {
      checkedRatios.add(Arrays.stream(replicates).map(replicate -> replicate / weight).toArray());
      checkedWeights.add(weight);
    }
  }

  int count() {
    return columns.length - (isZerothTheWeight ? 1 : 0);
  }

  /** Returns each column's scale; NaN for a replicate 0 that is the full weight. */
  double[] scales() {
    double usual =
        switch (kind) {
          case SDR -> 4.0 / count();
          case BOOTSTRAP -> 1.0 / (count() - 1);
          case JACKKNIFE -> (count() - 1.0) / count();
          default -> ReplicateWeights.fayScale(count(), fay);
        };
    boolean isForEachColumn = givenScales.size() == columns.length;
    double[] scales = new double[columns.length];
    int next = 0;
    for (int r = 0; r < scales.length; r++) {
      if (isZerothTheWeight && r == zeroth) {
        scales[r] = Double.NaN;
        next += isForEachColumn ? 1 : 0;
      } else {
        scales[r] = givenScales.isEmpty() ? usual : givenScales.get(next++ % givenScales.size());
      }
    }
    return scales;
  }

  /** Returns the sentence that states the scale. */
  String scaleSentence() {
    DoubleSummaryStatistics used =
        Arrays.stream(scales()).filter(scale -> !Double.isNaN(scale)).summaryStatistics();
    return "Squared deviations are scaled by "
        + rounded(used.getMin())
        + (used.getMax() > used.getMin() ? " to " + rounded(used.getMax()) : "")
        + ".";
  }

  private static String rounded(double value) {
    return new BigDecimal(value).round(new MathContext(6)).stripTrailingZeros().toPlainString();
  }

  /** Refuses weights that the first pass has shown not to fit the options. */
  void check() {
    if (givenScales.size() != columns.length) {
      requireScalesFor(count());
    }
    if (isZerothTheWeight) {
      warnings.accept(
          "%s: the column '%s' repeats the full weight, and is not counted as a replicate."
              .formatted(shape.name(), shape.headers().get(columns[zeroth])));
    }
    if (checkedRatios.isEmpty()) {
      return;
    }
    double[] means =
        checkedRatios.stream()
            .mapToDouble(ratios -> Arrays.stream(ratios).average().orElseThrow())
            .toArray();
    if (!isUsual(median(means))) {
      double[] cells =
          IntStream.range(0, means.length)
              .mapToDouble(row -> means[row] * checkedWeights.getDouble(row))
              .toArray();
      refusals.accept(
          shape.name()
              + ": "
              + (areFactors
                  ? "the replicate columns are far from 1, so they are no factors. If they are full"
                      + " weights, leave out --replicate-factors."
                  : isUsual(median(cells))
                      ? "the replicate columns are near 1, and look like factors of the weight. If"
                          + " they are, add --replicate-factors."
                      : "the replicate weights average %s times the full weight. Name the --weight that they belong to, or put it on their scale with --derive."
                          .formatted(rounded(median(means)))));
    } else if (givenScales.isEmpty()) {
      checkSpread();
    }
  }

  /** Returns the variance that the replicates give to each checked weight, over its square. */
  private double[] spreads() {
    double[] scales = scales();
    DoubleArrayList spreads = new DoubleArrayList();
    for (double[] ratios : checkedRatios) {
      double spread = 0;
      for (int r = 0; r < ratios.length; r++) {
        spread += Double.isNaN(scales[r]) ? 0 : scales[r] * (ratios[r] - 1) * (ratios[r] - 1);
      }
      // A certainty has the same weight in every replicate.
      if (spread > 1e-3) {
        spreads.add(spread);
      }
    }
    return spreads.toDoubleArray();
  }

  private void checkSpread() {
    double[] spreads = spreads();
    double spread = spreads.length == 0 ? 1 : median(spreads);

    boolean hasZeros =
        checkedRatios.stream().flatMapToDouble(Arrays::stream).anyMatch(ratio -> ratio == 0);
    if (isAssumed && spreads.length > 0 && !(hasZeros && isUsual(spread))) {
      throw new InputException(
          shape.name()
              + ": the replicate weights are not plain half-samples, as "
              + (hasZeros ? "they vary too " + (spread < 1 ? "little" : "much") : "none is 0")
              + ". See the survey's documentation, and say what they are: --variance sdr (as for"
              + " the ACS and CPS), jackknife, bootstrap or brr, --fay K, or --replicate-scale C.");
    }
    if (!isUsual(spread)) {
      boolean isExplained =
          count() < FEWEST_TO_JUDGE || (spread < MOST_EXPLAINED && spread > 1 / MOST_EXPLAINED);
      (isExplained ? warnings : refusals)
          .accept(
              "%s: the replicate weights vary %s than those of %s do, which would make the standard errors about %s times what they should be. See the survey's documentation, and give --variance sdr (as for the ACS and CPS), jackknife or bootstrap, or --fay. A --replicate-scale is used as it stands."
                  .formatted(
                      shape.name(),
                      spread < 1 ? "less" : "more",
                      VarianceChoice.describe(kind, fay),
                      Numbers.fixed(Math.sqrt(spread), 2)));
    }
  }

  private void requireScalesFor(int count) {
    if ((givenScales.size() > 1 && givenScales.size() != count)
        || !givenScales.stream().allMatch(scale -> scale >= 0 && Double.isFinite(scale))) {
      throw new InputException(
          "--replicate-scale takes one factor, or " + count + " of them, none negative.");
    }
  }

  private static boolean isUsual(double ratio) {
    return ratio > LEAST_USUAL && ratio < MOST_USUAL;
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().skip(values.length / 2).findFirst().orElseThrow();
  }
}
