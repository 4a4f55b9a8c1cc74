package org.saelab.estimators.internal.survey;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import java.util.function.UnaryOperator;

/**
 * A batch of sampled units.
 *
 * @param domains each unit's domain, or {@link #NONE} for one that is in the design alone
 * @param places each unit's deepest node in the {@link Stages}, or {@link #NONE}
 * @param y by variable, then unit
 * @param x the denominators, or null for totals
 * @param replicates by unit, its full replicate weights; empty if the file has none
 */
public record Units(int[] domains, int[] places, double[] weights, double[][] y, double @Nullable [] x, double[][] replicates) {
  /** Stands for no domain, or for no place in the design. */
  public static final int NONE = -1;

  /** Units that can be gone through any number of times, always in the same order. */
  public interface Source {
    void forEach(Consumer<Units> action);

    default Source map(UnaryOperator<Units> change) {
      return action -> forEach(units -> action.accept(change.apply(units)));
    }
  }

  public int count() {
    return domains.length;
  }

  public Units withDomains(int[] others) {
    return new Units(others, places, weights, y, x, replicates);
  }

  public Units withWeights(double[] others) {
    return new Units(domains, places, others, y, x, replicates);
  }

  public Units withVariables(double[][] others) {
    return new Units(domains, places, weights, others, x, replicates);
  }

  /** Returns the same units for means, which are ratios to x = 1. */
  public Units forMeans() {
    double[] ones = new double[count()];
    Arrays.fill(ones, 1);
    return new Units(domains, places, weights, y, ones, replicates);
  }

  /** Returns roughly the memory that the batch takes. */
  public long bytes() {
    long replicateWeights = 0;
    for (double[] ofUnit : replicates) {
      replicateWeights += ofUnit.length + 3;
    }
    return Double.BYTES * (count() * (3L + y.length) + replicateWeights);
  }
}
