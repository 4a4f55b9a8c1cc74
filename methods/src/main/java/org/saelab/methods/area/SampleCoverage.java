package org.saelab.methods.area;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.survey.variance.SampleFacts;
import org.saelab.methods.settings.Textbook;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;

/**
 * Each domain's N̂ / N, its estimated size over its true one, for the sample-size-dependent weight.
 * Where N̂ is not given it is n Σ N / Σ n, as under equal probabilities.
 */
final class SampleCoverage {
  /** The column of N̂, which is the sum of a domain's survey weights. */
  private static final String ESTIMATED = "estimated_units";

  private static final String UNITS = "each domain's population size, in the column units";

  private SampleCoverage() {}

  static double[] of(Problem problem, AreaData data, FitContext context) {
    Sheet areas = problem.get(Need.AREAS);
    SampleFacts facts =
        problem.find(Need.SAMPLE_FACTS).orElseGet(() -> SampleFacts.ofSizes(areas.values("n")));
    IntPredicate isSampled = row -> !Double.isNaN(data.estimates()[row]);
    double[] units = facts.units();
    if (areas.columns().containsKey(ESTIMATED)) {
      double[] estimated = areas.values(ESTIMATED);
      require(problem, estimated, isSampled, "a positive number in the column " + ESTIMATED);
      require(problem, units, isSampled, UNITS);
      return ArrayMaths.tabulate(units.length, row -> estimated[row] / units[row]);
    }
    double[] sizes = facts.sizes();
    require(problem, sizes, isSampled, "each domain's sample size, in the column n");
    if (Arrays.stream(units).allMatch(Double::isNaN) && !Textbook.isOn(context.settings())) {
      context.warn(
          "there is no column units, so the domains are taken to be equally large, and each"
              + " sample is compared with the mean sample size.");
      return underEqualProbabilities(sizes, ArrayMaths.filled(sizes.length, 1));
    }
    require(problem, units, isSampled, UNITS);
    return underEqualProbabilities(sizes, units);
  }

  /** An unsampled domain counts in the sampling fraction if its size is known. */
  private static double[] underEqualProbabilities(double[] sizes, double[] units) {
    double sample = 0;
    double population = 0;
    for (int row = 0; row < sizes.length; row++) {
      if (units[row] > 0) {
        sample += sizes[row] > 0 ? sizes[row] : 0;
        population += units[row];
      }
    }
    double fraction = sample / population;
    return ArrayMaths.tabulate(sizes.length, row -> sizes[row] / (fraction * units[row]));
  }

  private static void require(Problem problem, double[] values, IntPredicate rows, String what) {
    int[] lacking =
        IntStream.range(0, values.length).filter(rows).filter(row -> !(values[row] > 0)).toArray();
    if (lacking.length > 0) {
      String where =
          Arrays.stream(values).anyMatch(value -> value > 0)
              ? "The domain '" + problem.domain(lacking[0]) + "' has none."
              : "No domain has one; weighting=mse and james-stein do without it.";
      throw problem.refusal(
          new InputException("weighting=sample-size needs " + what + ". " + where));
    }
  }
}
