package org.saelab.sampling.plan;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.saelab.sampling.Allocation;
import org.saelab.sampling.DesignKind;

/**
 * Shares a sample size among strata: at least one draw each, and no more than a design can take.
 */
public final class SharedSampleSize {
  private SharedSampleSize() {}

  /**
   * Returns each stratum's sample size.
   *
   * @param sizes by stratum, each unit's measure of size
   * @param share gives, from those, what a stratum's sample size is proportional to
   */
  public static int[] of(
      int total, DesignKind design, List<double[]> sizes, ToDoubleFunction<double[]> share) {
    int[] least = new int[sizes.size()];
    int[] most = new int[sizes.size()];
    double[] shares = new double[sizes.size()];
    for (int h = 0; h < shares.length; h++) {
      least[h] = 1;
      most[h] = design.withReplacement() ? total : Math.max(1, drawable(design, sizes.get(h)));
      shares[h] = share.applyAsDouble(sizes.get(h));
    }
    return Allocation.proportionalTo(shares, least, most, total);
  }

  private static int drawable(DesignKind design, double[] sizes) {
    return design.sizeUse() == DesignKind.SizeUse.UNUSED
        ? sizes.length
        : (int) Arrays.stream(sizes).filter(size -> size > 0).count();
  }
}
