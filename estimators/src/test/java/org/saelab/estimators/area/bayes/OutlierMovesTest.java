package org.saelab.estimators.area.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.ModelVariancePrior;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;
import org.saelab.tables.cells.ReadOptions;

class OutlierMovesTest {
  private static final Path REFERENCE = Path.of(System.getProperty("saelab.root"), "reference");

  /** Of 160 normal differences, one passes this in about 1 run in 100. */
  private static final double STANDARD_ERRORS = 4;

  /** With nine rounds in each sweep, a fault in the moves would outweigh the other updates. */
  @ParameterizedTest
  @CsvSource({"FHS, fhs", "FHSC, fhsc"})
  void theMovesKeepThePosteriorThatJagsFinds(FayHerriotModel.Kind kind, String stem) {
    UniformRandomProvider random = RandomSource.L64_X128_MIX.create(1L);
    FayHerriotModel model = model(kind, "outliers/data", random);
    Posterior posterior =
        Posterior.sample(new TryingHarder(model, 3), new ChainPlan(2, 15_000, 0, false, 2), random);
    assertMeansAgree(posterior, "outliers/" + stem);
  }

  /** Plain sweeps stay in the mode where τ takes the outliers, and so seem to converge. */
  @ParameterizedTest
  @ValueSource(strings = {"r/rival-modes-12", "r/rival-modes-100"})
  void rivalModesGetTheWeightsThatImportanceSamplingFinds(String stem) {
    UniformRandomProvider random = RandomSource.L64_X128_MIX.create(1L);
    FayHerriotModel model = model(FayHerriotModel.Kind.FHS, stem, random);
    assertMeansAgree(Posterior.sample(model, new ChainPlan(4, 4000, 0, false, 1), random), stem);
  }

  /**
   * The domains have the sd 4 about their line. With the one outlier left in their cluster τ is
   * near 40, which is far less likely, and yet hard to leave.
   */
  @Test
  void mixturesDoNotStayWhereTauHidesAnOutlier() {
    UniformRandomProvider random = RandomSource.L64_X128_MIX.create(1L);
    for (int chain = 0; chain < 12; chain++) {
      FayHerriotModel model = model(FayHerriotModel.Kind.FHSC, "r/rival-modes-12", random);
      Posterior posterior = Posterior.sample(model, new ChainPlan(1, 500, 0, false, 1), random);
      assertThat(posterior.parameters().get("tau").mean()).isLessThan(5);
    }
  }

  private static FayHerriotModel model(
      FayHerriotModel.Kind kind, String stem, UniformRandomProvider random) {
    Map<String, double[]> data = read(stem, "estimate", "variance", "n", "x");
    int rows = data.get("x").length;
    AreaData areas =
        new AreaData(
            data.get("estimate"),
            data.get("variance"),
            data.get("n"),
            DesignMatrix.of(rows, true, Map.of("x", data.get("x"))),
            DesignMatrix.of(rows, false, Map.of()));
    return new FayHerriotModel(
        kind,
        areas,
        new FayHerriotModel.Options(
            false, false, Double.NaN, 10, false, false, ModelVariancePrior.PRINTED),
        random);
  }

  private static void assertMeansAgree(Posterior posterior, String stem) {
    Map<String, double[]> expected = read(stem, "mean", "mcse");
    for (int row = 0; row < posterior.targets().size(); row++) {
      Marginal ours = posterior.targets().get(row);
      double error = Math.hypot(ours.mcse(), expected.get("mcse")[row]);
      assertThat(ours.mean())
          .as("row %s", row)
          .isCloseTo(expected.get("mean")[row], within(STANDARD_ERRORS * error));
    }
  }

  private static Map<String, double[]> read(String stem, String... headers) {
    Table table =
        TableReader.of(ReadOptions.DETECT, warning -> {})
            .read(REFERENCE.resolve(stem + ".csv"), List.of());
    Map<String, double[]> columns = new HashMap<>();
    for (String header : headers) {
      columns.put(header, table.numbers(table.column(header)));
    }
    return columns;
  }
}
