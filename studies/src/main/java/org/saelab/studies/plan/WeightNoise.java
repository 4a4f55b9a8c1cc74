package org.saelab.studies.plan;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.saelab.results.measure.Tally;
import org.saelab.studies.definition.EstimatorFactory;
import org.saelab.studies.definition.OracleWeights;

/**
 * Lets the jackknife allow for the noise in an oracle's weights. Leaving a block out takes away its
 * sums, and also moves each cell's weight from w to w₍ⱼ₎, which changes the sums S of the other
 * blocks. A twin of the oracle, with nudged weights w′ and sums S′, gives the rate of that change:
 *
 * <pre>S(w₍ⱼ₎) ≈ S + (S′ − S) (w₍ⱼ₎ − w) / (w′ − w)</pre>
 */
public final class WeightNoise {

  /**
   * The twin's odds w / (1 − w) are so many times the oracle's. It is near enough to 1 for a slope,
   * and far enough for counts, such as those of estimates below the raw sum, to change.
   */
  private static final double NUDGE = 1.2;

  private final OracleWeights<?> source;
  private final String savedName;
  private final Map<String, Tally> totals;
  private final double[] weights;
  private final double[] nudged;

  /** Takes the whole run's tallies, by their saved names. */
  WeightNoise(OracleWeights<?> source, String savedName, Map<String, Tally> totals) {
    this.source = source;
    this.savedName = savedName;
    this.totals = totals;
    weights = source.of(name -> named(totals, name));
    nudged = nudge(weights);
  }

  /** Returns the twin of an oracle that has weights. */
  static <D> Optional<EstimatorFactory<D>> twinOf(EstimatorFactory<D> oracle) {
    OracleWeights<D> source = oracle.weights();
    if (source == null) {
      return Optional.empty();
    }
    return Optional.of(
        new EstimatorFactory<>(
            oracle.name(),
            oracle.needs(),
            firstPass -> source.estimator(nudge(source.of(firstPass)))));
  }

  private static double[] nudge(double[] weights) {
    return Arrays.stream(weights).map(w -> NUDGE * w / (NUDGE * w + 1 - w)).toArray();
  }

  /** Returns what the oracle's sums lose without a block, given all that the block has saved. */
  public Tally lostWith(Map<String, Tally> block) {
    double[] moved = source.of(name -> rest(name, block));
    Tally rest = rest(savedName, block);
    Tally twinRest = rest(savedName + OracleWeights.TWIN, block);
    Tally own = named(block, savedName);
    Map<String, double[]> lost = new HashMap<>();
    for (String term : rest.sums().keySet()) {
      double[] sums = own.sum(term).clone();
      double[] others = rest.sum(term);
      double[] twinOthers = twinRest.sum(term);
      for (int cell = 0; cell < sums.length; cell++) {
        double steps = (moved[cell] - weights[cell]) / (nudged[cell] - weights[cell]);
        sums[cell] -= Double.isFinite(steps) ? steps * (twinOthers[cell] - others[cell]) : 0;
      }
      lost.put(term, sums);
    }
    return tally(own.fits(), lost);
  }

  /** Returns an estimator's sums over the other blocks. */
  private Tally rest(String name, Map<String, Tally> block) {
    Tally total = named(totals, name);
    Tally part = named(block, name);
    Map<String, double[]> rest = new HashMap<>();
    for (String term : total.sums().keySet()) {
      double[] sums = total.sum(term).clone();
      double[] taken = part.sum(term);
      Arrays.setAll(sums, cell -> sums[cell] - taken[cell]);
      rest.put(term, sums);
    }
    return tally(total.fits() - part.fits(), rest);
  }

  private Tally tally(int fits, Map<String, double[]> sums) {
    Tally tally = new Tally(weights.length);
    tally.addSums(fits, sums);
    return tally;
  }

  private static Tally named(Map<String, Tally> tallies, String name) {
    return Objects.requireNonNull(tallies.get(name), name);
  }
}
