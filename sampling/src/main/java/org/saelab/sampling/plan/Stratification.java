package org.saelab.sampling.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import org.saelab.core.Indices;
import org.saelab.population.InputException;
import org.saelab.sampling.Allocation;
import org.saelab.sampling.Design;
import org.saelab.sampling.DesignKind;
import org.saelab.sampling.StratifiedDesign;
import org.saelab.sampling.Stratum;

/**
 * One kind of design in every stratum, with a sample size for each or for all.
 *
 * @param n the sample size, whose meaning the sharing gives
 */
public record Stratification(DesignKind kind, int n, Sharing sharing) {
  /** What the sample size means when there are strata. */
  public enum Sharing {
    /** Each stratum gets the whole sample size. */
    EACH,
    /** It is shared in proportion to the strata's numbers of units. */
    PROPORTIONAL,
    /** It is shared in proportion to the strata's total sizes. */
    SIZE
  }

  /**
   * Returns the design of some strata.
   *
   * @param members by stratum, its units
   * @param sizes by unit, its measure of size
   * @param refusal words the error for a stratum that cannot be drawn, from its name and the cause
   */
  public StratifiedDesign design(
      List<String> names, int[][] members, double[] sizes, BinaryOperator<String> refusal) {
    List<double[]> memberSizes =
        Arrays.stream(members).map(units -> Indices.pick(sizes, units)).toList();
    int[] sampleSizes = sampleSizes(memberSizes);
    List<Stratum> strata = new ArrayList<>();
    for (int h = 0; h < members.length; h++) {
      try {
        Design design = kind.of(memberSizes.get(h), sampleSizes[h]);
        strata.add(Stratum.of(names.get(h), new int[0], members[h], design));
      } catch (InputException e) {
        throw new InputException(refusal.apply(names.get(h), e.getMessage()));
      }
    }
    return new StratifiedDesign(strata);
  }

  /** A shared sample size gives each stratum at least one draw, and no more than it can take. */
  int[] sampleSizes(List<double[]> sizes) {
    if (sharing == Sharing.EACH || sizes.size() == 1) {
      return sizes.stream().mapToInt(stratum -> n).toArray();
    }
    int[] least = new int[sizes.size()];
    int[] most = new int[sizes.size()];
    double[] shares = new double[sizes.size()];
    for (int h = 0; h < shares.length; h++) {
      double[] own = sizes.get(h);
      least[h] = 1;
      most[h] = kind.withReplacement() ? n : Math.max(1, drawable(own));
      shares[h] = sharing == Sharing.SIZE ? Arrays.stream(own).sum() : own.length;
    }
    return Allocation.proportionalTo(shares, least, most, n);
  }

  private int drawable(double[] sizes) {
    return kind.sizeUse() == DesignKind.SizeUse.UNUSED
        ? sizes.length
        : (int) Arrays.stream(sizes).filter(size -> size > 0).count();
  }
}
