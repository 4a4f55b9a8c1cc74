package org.saelab.estimators.selection;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.saelab.estimators.algebra.Scaling;

/**
 * Stepwise selection by AIC = n log(RSS / n) + 2 p, in both directions from the full model, as R's
 * step does it. The sweep operator adds or drops a column without a refit (Goodnight 1979).
 */
public final class Stepwise {
  private static final double ALIASED = 1e-9;

  private final double[][] products;
  private final double[] original;
  private final int width;
  private final BitSet chosen = new BitSet();

  private Stepwise(Indicators x, double[] y) {
    width = x.width();
    products = new double[width + 1][width + 1];
    double mean = Scaling.mean(y);
    int[][] ones = x.byRow();
    for (int row = 0; row < y.length; row++) {
      for (int j : ones[row]) {
        products[j][width] += y[row] - mean;
        for (int k : ones[row]) {
          products[j][k]++;
        }
      }
    }
    for (int j = 0; j < width; j++) {
      products[width][j] = products[j][width];
      for (int k = 0; k < width; k++) {
        products[j][k] -= (double) x.ones().get(j).length * x.ones().get(k).length / y.length;
      }
    }
    products[width][width] = y.length * Scaling.meanSquare(y, mean);
    original = IntStream.rangeClosed(0, width).mapToDouble(j -> products[j][j]).toArray();
  }

  public static BitSet select(Indicators x, double[] y) {
    Stepwise search = new Stepwise(x, y);
    for (int j = 0; j < search.width; j++) {
      if (search.isFree(j)) {
        search.toggle(j);
      }
    }
    for (int best = search.bestMove(y.length); best >= 0; best = search.bestMove(y.length)) {
      search.toggle(best);
    }
    return search.chosen;
  }

  private boolean isFree(int j) {
    return products[j][j] > ALIASED * original[j] && original[j] > 0;
  }

  private int bestMove(int n) {
    double floor = ALIASED * original[width];
    double rss = Math.max(0, products[width][width]) + floor;
    int best = -1;
    double least = -1e-7;
    for (int j = 0; j < width; j++) {
      if (chosen.get(j) || isFree(j)) {
        double after =
            Math.max(floor, rss - products[j][width] * products[j][width] / products[j][j]);
        double change = n * Math.log(after / rss) + (chosen.get(j) ? -2 : 2);
        best = change < least ? j : best;
        least = Math.min(least, change);
      }
    }
    return best;
  }

  /** The symmetric sweep, under which a chosen column's diagonal is negative. */
  private void toggle(int j) {
    double pivot = products[j][j];
    double sign = chosen.get(j) ? -1 : 1;
    double[] line = products[j].clone();
    for (int i = 0; i <= width; i++) {
      double factor = line[i] / pivot;
      double[] row = products[i];
      for (int k = 0; k <= width; k++) {
        row[k] -= factor * line[k];
      }
    }
    for (int i = 0; i <= width; i++) {
      products[i][j] = sign * line[i] / pivot;
      products[j][i] = products[i][j];
    }
    products[j][j] = -1 / pivot;
    chosen.flip(j);
  }
}
