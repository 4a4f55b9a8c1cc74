package org.saelab.analysis.estimate.areas;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.input.RoleTable;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.AreaData;
import org.saelab.studies.spi.Regression;

/** A file's one variable with the covariates of the request. */
final class FileRegression implements Regression {
  private final FitInput input;
  private final GaussianRows rows;
  private final Map<IntList, DesignMatrix> covariatesBySample = new HashMap<>();

  FileRegression(FitInput input, GaussianRows rows) {
    this.input = input;
    this.rows = rows;
  }

  @Override
  public AreaData data(NoVariance treatment) {
    return switch (treatment) {
      case LEAVE_OUT -> {
        warnOfVariances("the row is treated as unsampled and gets a prediction");
        yield withKnownVariances(rows.usableVariances());
      }
      case MODEL_IT -> {
        warnOfVariances("the estimate is used with a variance from the model");
        yield withModelledVariances();
      }
      case AS_GIVEN -> asGiven();
      case TAKE_AS_EXACT -> {
        warnOfExactRows();
        yield withKnownVariances(rows.variances());
      }
    };
  }

  private void warnOfVariances(String consequence) {
    input.warnOfRows(
        rows.lacksVariance(), "the variance is zero, vanishing or missing, so " + consequence);
    double[] y = rows.direct();
    if (Arrays.stream(y).noneMatch(value -> value < 0 || value > 1)
        && IntStream.range(0, y.length)
            .filter(rows.lacksVariance())
            .anyMatch(row -> y[row] == 0 || y[row] == 1)) {
      input.warn(
          "these look like proportions, and setting their zeros and ones aside biases the fit."
              + " --transform arcsine and binomial take them as ordinary rows.");
    }
  }

  private void warnOfExactRows() {
    IntPredicate missing = row -> Double.isNaN(rows.variances()[row]);
    input.warnOfRows(
        rows.lacksVariance().and(missing.negate()),
        "the variance is zero or vanishing, so the estimate is taken as exact, as for a domain"
            + " covered by certainties");
    input.warnOfRows(
        rows.lacksVariance().and(missing),
        "the variance is missing, so the row is treated as unsampled");
  }

  private AreaData withKnownVariances(double[] variances) {
    AreaData bare = withoutCovariates(variances).withKnownVariances();
    return AreaData.of(bare.estimates(), variances, covariates(bare.sampled()));
  }

  private AreaData withModelledVariances() {
    RoleTable table = input.data();
    AreaData bare = withoutCovariates(rows.usableVariances());
    int[] known = bare.withKnownVariances().sampled();
    double[] sizes = table.has("n") ? table.amounts("n") : bare.sizes();
    table.require(
        "n",
        row ->
            Double.isNaN(bare.estimates()[row] + bare.variances()[row])
                || !Double.isNaN(sizes[row]),
        "is no sample size, which a row with a variance needs");
    DesignMatrix z = input.varianceCovariates(known);
    DesignMatrix x = covariates(bare.sampled());
    input.inFile(", model of the variances", () -> z.requireEstimable(known));
    return new AreaData(bare.estimates(), bare.variances(), sizes, x, z.withoutIntercept());
  }

  private AreaData asGiven() {
    AreaData bare = withoutCovariates(rows.variances());
    double[] sizes = input.data().has("n") ? input.data().amounts("n") : bare.sizes();
    int[] known = withoutCovariates(rows.usableVariances()).withKnownVariances().sampled();
    return new AreaData(
        bare.estimates(),
        bare.variances(),
        sizes,
        covariates(bare.sampled()),
        input.varianceCovariates(known).withoutIntercept());
  }

  /** Reads the covariates once for a set of rows, so that their warnings come once. */
  private DesignMatrix covariates(int[] sampled) {
    return covariatesBySample.computeIfAbsent(
        IntArrayList.wrap(sampled), unseen -> input.covariates(row -> true, sampled));
  }

  private AreaData withoutCovariates(double[] variances) {
    return AreaData.of(
        rows.estimates(), variances, DesignMatrix.of(variances.length, false, Map.of()));
  }
}
