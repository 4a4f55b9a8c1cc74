package org.saelab.sampling.replicate;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.saelab.core.Indices;

/** A sample's primary sampling units and their strata, all numbered from 0. */
public final class Clusters {
  private final int[] psuOfUnit;
  private final int[] stratumOfPsu;
  private final int[][] members;
  private final double[] fractions;

  /**
   * Takes each unit's PSU and stratum, and each stratum's sampling fraction given its number and
   * its count of PSUs.
   */
  public Clusters(int[] psus, int[] strata, ToDoubleBiFunction<Integer, Integer> fraction) {
    psuOfUnit = psus;
    stratumOfPsu = new int[Arrays.stream(psus).max().orElse(-1) + 1];
    for (int unit = 0; unit < psus.length; unit++) {
      stratumOfPsu[psus[unit]] = strata[unit];
    }
    members = Indices.byCode(stratumOfPsu, Arrays.stream(strata).max().orElse(-1) + 1);
    fractions =
        IntStream.range(0, members.length)
            .mapToDouble(h -> fraction.applyAsDouble(h, members[h].length))
            .toArray();
  }

  /** Returns the clusters of units that were drawn one by one, with replacement. */
  public static Clusters ofDraws(int[] strata) {
    return new Clusters(IntStream.range(0, strata.length).toArray(), strata, (h, n) -> 0);
  }

  public int count() {
    return stratumOfPsu.length;
  }

  public int strata() {
    return members.length;
  }

  public int of(int unit) {
    return psuOfUnit[unit];
  }

  public int stratum(int psu) {
    return stratumOfPsu[psu];
  }

  public int[] members(int stratum) {
    return members[stratum];
  }

  /** The finite-population correction 1 − n / N. */
  public double unsampledShare(int stratum) {
    return 1 - fractions[stratum];
  }
}
