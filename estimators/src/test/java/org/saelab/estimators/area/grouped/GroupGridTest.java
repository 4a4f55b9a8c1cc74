package org.saelab.estimators.area.grouped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Spectrum;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.estimators.mcmc.Variates;

/**
 * With t errors of a billion degrees of freedom the posterior is the same, but every group takes
 * steps, under a prior that is never held. So the two samplers check each other.
 */
class GroupGridTest {
  private static final int GROUPS = 48;
  private static final int SIZE = 6;
  private static final int ROWS = GROUPS * SIZE;

  /** Of the 2,600 differences, one passes this in about 1 run in 700. */
  private static final double STANDARD_ERRORS = 5;

  @ParameterizedTest
  @CsvSource({"false, false", "false, true", "true, true"})
  void gridsAndStepsFindOnePosterior(boolean correlated, boolean restricted) {
    List<Marginal> grids = sample(correlated, restricted, Double.POSITIVE_INFINITY);
    List<Marginal> steps = sample(correlated, restricted, 1e9);
    for (int j = 0; j < grids.size(); j++) {
      Marginal one = grids.get(j);
      Marginal other = steps.get(j);
      double error = Math.hypot(one.mcse(), other.mcse());
      assertThat(one.mean())
          .as("mean %s", j)
          .isCloseTo(other.mean(), within(STANDARD_ERRORS * error));
      // The sd of so heavy-tailed a quantity is up to twice as uncertain as its mean.
      assertThat(one.sd())
          .as("sd %s", j)
          .isCloseTo(other.sd(), within(2 * STANDARD_ERRORS * error));
    }
  }

  private static List<Marginal> sample(boolean correlated, boolean restricted, double degrees) {
    Variates variates = new Variates(RandomSource.L64_X128_MIX.create(1L));
    double[] x = new double[ROWS];
    double[] y = new double[ROWS];
    double[] floors = new double[ROWS];
    double[] variances = new double[ROWS];
    double[] psi = new double[SIZE * SIZE];
    Arrays.setAll(psi, at -> at / SIZE == at % SIZE ? 0.5 : 0.2);
    List<DomainGroup> groups = new ArrayList<>();
    for (int g = 0; g < GROUPS; g++) {
      double intercept = variates.normal();
      int[] rows = IntStream.range(g * SIZE, (g + 1) * SIZE).toArray();
      for (int row : rows) {
        x[row] = variates.normal();
        y[row] = intercept + x[row] + variates.normal();
        floors[row] = y[row] - variates.exponential();
        variances[row] = psi[0];
      }
      groups.add(
          new DomainGroup("g" + g, rows, new int[0], correlated ? Spectrum.of(psi, SIZE) : null));
    }
    GroupedModel model =
        new GroupedModel(
            AreaData.of(y, variances, DesignMatrix.of(ROWS, true, Map.of("x", x))),
            groups,
            new GroupedModel.Options(true, false, false, 2, 10, Double.POSITIVE_INFINITY, degrees),
            restricted ? floors : null,
            List.of());
    Posterior posterior =
        Posterior.sample(
            model, new ChainPlan(1, 8000, 0, false, 1), RandomSource.L64_X128_MIX.create(2L));
    List<Marginal> all = new ArrayList<>(posterior.targets());
    all.addAll(posterior.parameters().values());
    return all;
  }
}
