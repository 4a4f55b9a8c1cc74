package org.saelab.estimators.area.resampling;

import java.util.stream.IntStream;
import org.saelab.core.Workers;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.area.BiasCorrection;
import org.saelab.estimators.area.Deletions;

/**
 * The jackknife MSE of Jiang, Lahiri and Wan (2002). With (−j) for the parameters that are
 * estimated without area j, of m:
 *
 * <pre>
 * MSE = g1 − bias + spread
 * bias = (m − 1)/m Σ (g1(−j) − g1)      spread = (m − 1)/m Σ (θ̂(−j) − θ̂)²
 * </pre>
 */
public final class AreaJackknife {
  /** The deletions are summed in fixed blocks, in order, so that threads do not change the sums. */
  private static final int BLOCKS = 16;

  private final double[] g1;
  private final double[] bias;
  private final double[] spread;

  public AreaJackknife(Deletions deletions, int threads) {
    double[] whole = deletions.whole().values();
    int count = deletions.count();
    g1 = deletions.whole().conditionalVariances();
    double[][] changes = new double[BLOCKS][g1.length];
    double[][] squares = new double[BLOCKS][g1.length];
    Workers.forEachIndex(
        BLOCKS,
        threads,
        block -> {
          for (int j = block; j < count; j += BLOCKS) {
            if (deletions.summed().includes().test(j)) {
              continue;
            }
            Deletions.Prediction without = deletions.without().apply(j);
            for (int row = 0; row < whole.length; row++) {
              double shift = without.values()[row] - whole[row];
              changes[block][row] += without.conditionalVariances()[row] - g1[row];
              squares[block][row] += shift * shift;
            }
          }
        });
    double factor = (count - 1.0) / count;
    bias = ArrayMaths.scaled(factor, deletions.summed().changes());
    spread = ArrayMaths.scaled(factor, deletions.summed().squares());
    for (int block = 0; block < BLOCKS; block++) {
      ArrayMaths.add(bias, factor, changes[block]);
      ArrayMaths.add(spread, factor, squares[block]);
    }
  }

  /**
   * Returns the MSEs, in which the corrected g1 is {@linkplain BiasCorrection kept positive}.
   *
   * @param asPrinted whether to do so only in the rows where the printed formula is negative
   */
  public double[] meanSquaredErrors(boolean asPrinted) {
    return ArrayMaths.tabulate(
        g1.length,
        row ->
            asPrinted && printed(row) >= 0
                ? printed(row)
                : BiasCorrection.subtract(g1[row], bias[row]) + spread[row]);
  }

  /** Returns the number of rows in which the printed formula is negative. */
  public long negativeRows() {
    return IntStream.range(0, g1.length).filter(row -> printed(row) < 0).count();
  }

  private double printed(int row) {
    return g1[row] - bias[row] + spread[row];
  }
}
