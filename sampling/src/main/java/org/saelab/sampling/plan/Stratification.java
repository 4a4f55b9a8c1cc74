package org.saelab.sampling.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.IntConsumer;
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
 * @param minimum the fewest draws in a stratum; one with fewer units than that is taken whole
 * @param power the exponent q of {@link Sharing#POWER}
 */
public record Stratification(DesignKind kind, int n, Sharing sharing, int minimum, double power) {
  /** What the sample size means when there are strata. */
  public enum Sharing {
    /** Each stratum gets the whole sample size. */
    EACH,
    /** It is shared in proportion to the strata's numbers of units. */
    PROPORTIONAL,
    /** It is shared in proportion to the strata's total sizes. */
    SIZE,
    /** It is shared by N_h S_h, a stratum's number of units times its sd of a column. */
    NEYMAN,
    /**
     * It is shared by X_h^q CV_h, from a stratum's total and coefficient of variation of a column
     * (Bankier, 1988). Without a column, X_h is N_h and the CVs are taken as equal.
     */
    POWER;

    /** Tells whether the shares can depend on the spread of a column. */
    public boolean usesSpread() {
      return this == NEYMAN || this == POWER;
    }
  }

  /**
   * Returns the design of some strata.
   *
   * @param members by stratum, its units
   * @param refusal words the error for a stratum that cannot be drawn, from its name and the cause
   */
  public StratifiedDesign design(
      List<String> names, int[][] members, FrameValues values, BinaryOperator<String> refusal) {
    List<FrameValues> own = Arrays.stream(members).map(values::of).toList();
    double[] shares = new double[members.length];
    forEach(names, refusal, h -> shares[h] = share(own.get(h)));
    int[] sampleSizes = sampleSizes(own, shares);
    List<Stratum> strata = new ArrayList<>();
    forEach(
        names,
        refusal,
        h -> {
          Design design =
              kind.of(own.get(h).sizes(), own.get(h).balance().columns(), sampleSizes[h]);
          strata.add(Stratum.of(names.get(h), new int[0], members[h], design));
        });
    return new StratifiedDesign(strata);
  }

  private static void forEach(
      List<String> names, BinaryOperator<String> refusal, IntConsumer step) {
    for (int h = 0; h < names.size(); h++) {
      try {
        step.accept(h);
      } catch (InputException e) {
        throw new InputException(refusal.apply(names.get(h), e.getMessage()));
      }
    }
  }

  /** A shared sample size gives each stratum the minimum, and no more than it can take. */
  private int[] sampleSizes(List<FrameValues> strata, double[] shares) {
    int[] least = new int[strata.size()];
    int[] most = new int[strata.size()];
    for (int h = 0; h < least.length; h++) {
      int room = kind.withReplacement() ? Integer.MAX_VALUE : drawable(strata.get(h).sizes());
      most[h] = kind.withReplacement() ? n : Math.max(1, room);
      least[h] = Math.max(1, Math.min(minimum, room));
    }
    boolean isShared = sharing != Sharing.EACH && strata.size() > 1;
    long needed = isShared ? Arrays.stream(least).asLongStream().sum() : minimum;
    if (minimum > 1 && needed > n) {
      String where = isShared ? " in each of %s strata takes %s draws, which" : "";
      throw new InputException(
          "a minimum of %s%s exceeds the sample size of %s. Lower the minimum, or draw more."
              .formatted(minimum, where.formatted(strata.size(), needed), n));
    }
    if (!isShared) {
      return strata.stream().mapToInt(stratum -> n).toArray();
    }
    if (!sharing.usesSpread()) {
      return Allocation.proportionalTo(shares, least, most, n);
    }
    if (Arrays.stream(shares).allMatch(share -> share == 0)) {
      throw new InputException(
          "the column that the sample is allocated by does not vary within any stratum.");
    }
    return Allocation.optimal(shares, least, most, n);
  }

  private double share(FrameValues stratum) {
    int units = stratum.sizes().length;
    double[] values = stratum.allocateBy();
    return switch (sharing) {
      case EACH, PROPORTIONAL -> units;
      case SIZE -> Arrays.stream(stratum.sizes()).sum();
      case NEYMAN -> units * standardDeviation(Objects.requireNonNull(values));
      case POWER -> values == null ? StrictMath.pow(units, power) : bankierShare(values);
    };
  }

  private double bankierShare(double[] values) {
    double sd = standardDeviation(values);
    if (sd == 0) {
      return 0;
    }
    double total = Arrays.stream(values).sum();
    if (total <= 0) {
      throw new InputException(
          "power allocation needs a coefficient of variation, but the mean of the column that it"
              + " allocates by is not positive.");
    }
    return StrictMath.pow(total, power) * sd * values.length / total;
  }

  /** The divisor is N − 1. Values are taken from the first, so that a constant has exactly 0. */
  private static double standardDeviation(double[] values) {
    double mean = Arrays.stream(values).map(x -> x - values[0]).average().orElse(0);
    double squares = Arrays.stream(values).map(x -> x - values[0] - mean).map(d -> d * d).sum();
    if (!Double.isFinite(squares)) {
      throw new InputException(
          "the column that the sample is allocated by is too large to square.");
    }
    return Math.sqrt(squares / Math.max(1, values.length - 1));
  }

  private int drawable(double[] sizes) {
    return kind.sizeUse() == DesignKind.SizeUse.UNUSED
        ? sizes.length
        : (int) Arrays.stream(sizes).filter(size -> size > 0).count();
  }
}
