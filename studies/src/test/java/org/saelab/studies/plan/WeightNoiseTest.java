package org.saelab.studies.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.Estimator;
import org.saelab.results.measure.Tally;
import org.saelab.studies.definition.EstimatorFactory;
import org.saelab.studies.definition.OracleWeights;

class WeightNoiseTest {
  /** An oracle's sum is linear in its weight here, so the allowance is exact. */
  @Test
  void aBlockTakesWithItTheShiftThatItGaveTheWeights() {
    OracleWeights<Object> weights =
        new OracleWeights<>() {
          @Override
          public double[] of(Function<String, Tally> firstPass) {
            Tally first = firstPass.apply("first");
            return Arrays.stream(first.sum("s")).map(sum -> sum / first.fits()).toArray();
          }

          @Override
          public Estimator<Object> estimator(double[] given) {
            return (data, random) -> Estimates.of(given);
          }
        };
    EstimatorFactory<Object> oracle =
        EstimatorFactory.weighted("oracle", List.of("first"), weights);
    Tally first = tally(10, 4, 0);
    double nudged =
        WeightNoise.twinOf(oracle)
            .orElseThrow()
            .factory()
            .apply(name -> first)
            .estimate(null, null)
            .values()[0];
    // Each replicate adds its weight, 0.4, to the oracle's sum. Without the block the weight is
    // 0.25.
    Map<String, Tally> totals =
        Map.of(
            "first", first, "oracle", tally(10, 4, 7), "oracle,nudged", tally(10, 10 * nudged, 7));
    Map<String, Tally> block =
        Map.of(
            "first",
            tally(2, 2, 0),
            "oracle",
            tally(2, 0.8, 3),
            "oracle,nudged",
            tally(2, 2 * nudged, 3));
    Tally lost = new WeightNoise(weights, "oracle", totals).lostWith(block);
    assertThat(lost.fits()).isEqualTo(2);
    assertThat(lost.sum("s")).containsExactly(new double[] {4 - 8 * 0.25, 3}, within(1e-12));
  }

  private static Tally tally(int fits, double... sums) {
    Tally tally = new Tally(sums.length);
    tally.addSums(fits, Map.of("s", sums));
    return tally;
  }
}
