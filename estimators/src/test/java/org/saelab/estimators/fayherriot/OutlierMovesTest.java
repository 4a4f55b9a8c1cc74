package org.saelab.estimators.fayherriot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.estimators.linear.DesignMatrix;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.population.table.ReadOptions;
import org.saelab.population.table.Table;
import org.saelab.population.table.TableReader;

class OutlierMovesTest {
  private static final Path REFERENCE =
      Path.of(System.getProperty("saelab.root"), "reference", "outliers");

  /** Of 48 normal differences, one passes this in about 1 run in 300. */
  private static final double STANDARD_ERRORS = 4;

  /** With nine rounds in each sweep, a fault in the moves would outweigh the other updates. */
  @ParameterizedTest
  @CsvSource({"FHS, fhs", "FHSC, fhsc"})
  void theMovesKeepThePosteriorThatJagsFinds(FayHerriotModel.Kind kind, String stem) {
    Map<String, double[]> data = read("data", "estimate", "variance", "n", "x");
    int rows = data.get("x").length;
    AreaData areas =
        new AreaData(
            data.get("estimate"),
            data.get("variance"),
            data.get("n"),
            DesignMatrix.of(rows, true, Map.of("x", data.get("x"))),
            DesignMatrix.of(rows, false, Map.of()));
    UniformRandomProvider random = RandomSource.L64_X128_MIX.create(1L);
    FayHerriotModel model =
        new FayHerriotModel(
            kind, areas, new FayHerriotModel.Options(false, false, Double.NaN, 10, false), random);
    Posterior posterior =
        Posterior.sample(new TryingHarder(model, 3), new ChainPlan(2, 15_000, 0, false, 2), random);
    Map<String, double[]> expected = read(stem, "mean", "mcse");
    for (int row = 0; row < rows; row++) {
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
