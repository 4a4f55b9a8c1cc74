package org.saelab.estimators.survey.variance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.saelab.core.Indices;
import org.saelab.sampling.Balance;
import org.saelab.sampling.DesignKind;

/**
 * The variance of a total under a balanced or a well-spread design, as a quadratic form in the
 * units' weighted values z:
 *
 * <pre>Σ_units d z² + Σ_groups c (Σ l z)²</pre>
 *
 * <p>A group with a negative c takes a direction out of the first sum. Such groups are orthonormal
 * under the weights 1 / d. The terms come from {@link ResidualVariance} or {@link
 * LocalMeanVariance}, stratum by stratum.
 */
public final class BalancedForm {
  /** The term c (Σ l z)², with a loading l for each of some units. */
  public record Group(int[] units, double[] loadings, double coefficient) {}

  private final double[] diagonal;
  private final double[] degreeShares;
  private final List<Group> groups = new ArrayList<>();

  private BalancedForm(int units) {
    diagonal = new double[units];
    degreeShares = new double[units];
    Arrays.fill(degreeShares, 1);
  }

  /**
   * Returns the form of a sample. A stratum of one unit has no terms.
   *
   * @param strata each stratum's units, without the certainties
   * @param isTextbook whether the estimators are to be as their papers print them
   */
  public static BalancedForm of(
      Balance balance, double[] probabilities, List<int[]> strata, boolean isTextbook) {
    BalancedForm form = new BalancedForm(probabilities.length);
    for (int[] units : strata) {
      if (units.length < 2) {
        continue;
      }
      double[] own = Indices.pick(probabilities, units);
      if (balance.kind() == DesignKind.CUBE) {
        ResidualVariance.add(form, units, balance, own, isTextbook);
      } else {
        LocalMeanVariance.add(form, units, balance.of(units).columns(), own, isTextbook);
      }
    }
    return form;
  }

  /** Returns each unit's d. */
  public double[] diagonal() {
    return diagonal;
  }

  public List<Group> groups() {
    return groups;
  }

  /** Returns, by unit, the share of its stratum's usual degrees of freedom that the form keeps. */
  public double[] degreeShares() {
    return degreeShares;
  }

  /** Adds a normal ξ for each unit, such that the variance of Σ ξ z is this form. */
  public void addNoise(double[] multipliers, DoubleSupplier normal) {
    double[] noise = new double[diagonal.length];
    for (int unit = 0; unit < noise.length; unit++) {
      noise[unit] = Math.sqrt(diagonal[unit]) * normal.getAsDouble();
      multipliers[unit] += noise[unit];
    }
    for (Group group : groups) {
      double c = group.coefficient();
      int[] units = group.units();
      double amount = c > 0 ? Math.sqrt(c) * normal.getAsDouble() : 0;
      for (int i = 0; c < 0 && i < units.length; i++) {
        amount +=
            (Math.sqrt(1 + c) - 1) * group.loadings()[i] * noise[units[i]] / diagonal[units[i]];
      }
      for (int i = 0; i < units.length; i++) {
        multipliers[units[i]] += amount * group.loadings()[i];
      }
    }
  }
}
