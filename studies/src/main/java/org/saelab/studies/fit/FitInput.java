package org.saelab.studies.fit;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.linear.DesignMatrix;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.population.InputException;
import org.saelab.population.table.TableReader;
import org.saelab.studies.engine.Streams;
import org.saelab.studies.settings.Settings;

/** All that a method is given. */
record FitInput(FitRequest request, Settings settings, AreaTable areas, TableReader reader) {
  private static final int FIRST_DRAWS = 1000;

  ChainPlan plan() {
    return new ChainPlan(
        request.chains,
        request.draws.orElse(FIRST_DRAWS),
        request.draws.isEmpty() ? ChainPlan.MOST_DRAWS : 0,
        true,
        request.threads);
  }

  UniformRandomProvider random(String purpose) {
    return new Streams(request.seed, "", 1).shared(purpose);
  }

  /**
   * Returns the covariates of the wanted rows, checked to give a regression on the sampled ones.
   */
  DesignMatrix covariates(IntPredicate wanted, int[] sampled) {
    DesignMatrix matrix =
        new CovariateTerms(areas.table(), wanted, sampled)
            .matrix(request.covariates, request.intercept);
    inFile("", () -> matrix.requireEstimable(sampled));
    return matrix;
  }

  /** Runs a check, and names the file and the place in any refusal. */
  void inFile(String place, Runnable check) {
    try {
      check.run();
    } catch (InputException e) {
      throw new InputException(areas.table().name() + place + ": " + e.getMessage());
    }
  }

  /** Refuses an option that was given to a method that has no use for it. */
  void refuse(boolean given, String option) {
    if (given) {
      throw new InputException(request.method + " does not take " + option + ".");
    }
  }

  /** Says what was done with some rows, naming the first few. */
  void warnOfRows(int[] rows, String what) {
    if (rows.length > 0) {
      String named =
          Arrays.stream(rows)
              .limit(5)
              .mapToObj(row -> String.valueOf(areas.table().line(row)))
              .collect(Collectors.joining(", "));
      reader.warn(
          "%s, row%s %s%s: %s."
              .formatted(
                  areas.table().name(),
                  rows.length > 1 ? "s" : "",
                  named,
                  rows.length > 5 ? " and " + (rows.length - 5) + " more" : "",
                  what));
    }
  }
}
