package org.saelab.estimators.survey;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Sums;

/**
 * The three parts of a {@link VarianceForm} v at z = a − b x'c: v(a) and v(a, b x) for each domain,
 * and the matrix v(b x) that all domains share. Then v(z) = v(a) − 2 c'v(a, b x) + c'v(b x) c.
 */
final class FormSums {
  private final VarianceForm.Residuals z;
  private final Products products;
  private final double[][] own;
  private final double[][][] crossed;
  private final double[] shared;

  /** By domain and variable, the sum of v(a)'s terms without their signs. */
  private final double[][] gross;

  /** A group's totals of a, by domain, and the domains that it has. */
  private final double[][] groupTotals;

  private final boolean[] isInGroup;
  private final IntArrayList groupDomains = new IntArrayList();

  FormSums(VarianceForm.Residuals z, Products products) {
    this.z = z;
    this.products = products;
    int domains = z.coefficients().length;
    own = new double[domains][products.count()];
    crossed = new double[domains][products.variables()][z.x().width()];
    shared = new double[z.x().width() * z.x().width()];
    gross = new double[domains][products.variables()];
    groupTotals = new double[domains][products.variables()];
    isInGroup = new boolean[domains];
  }

  /** Adds groups of one unit each. */
  void addUnits(double[] coefficients) {
    double[] weights = new double[coefficients.length];
    double[] values = new double[products.variables()];
    for (int unit = 0; unit < weights.length; unit++) {
      weights[unit] = coefficients[unit] * z.multipliers()[unit] * z.multipliers()[unit];
      if (z.domains()[unit] != Units.NONE) {
        addUnit(unit, coefficients[unit], values);
      }
    }
    ArrayMaths.add(shared, 1, z.x().products(weights));
  }

  private void addUnit(int unit, double coefficient, double[] values) {
    int domain = z.domains()[unit];
    for (int a = 0; a < values.length; a++) {
      values[a] = z.own()[a][unit];
      z.x().add(crossed[domain][a], coefficient * values[a] * z.multipliers()[unit], unit);
    }
    addOwn(domain, coefficient, values);
  }

  /** Adds a group, whose loadings are all 1 if it has none. */
  void addGroup(int[] units, double @Nullable [] loadings, double coefficient) {
    if (coefficient == 0) {
      return;
    }
    double[] totals = new double[z.x().width()];
    for (int i = 0; i < units.length; i++) {
      addToGroup(units[i], loadings == null ? 1 : loadings[i], totals);
    }
    ArrayMaths.addOuter(shared, coefficient, totals);
    for (int i = 0; i < groupDomains.size(); i++) {
      int domain = groupDomains.getInt(i);
      addOwn(domain, coefficient, groupTotals[domain]);
      for (int a = 0; a < products.variables(); a++) {
        ArrayMaths.add(crossed[domain][a], coefficient * groupTotals[domain][a], totals);
      }
      Arrays.fill(groupTotals[domain], 0);
      isInGroup[domain] = false;
    }
    groupDomains.clear();
  }

  private void addToGroup(int unit, double loading, double[] totals) {
    z.x().add(totals, loading * z.multipliers()[unit], unit);
    int domain = z.domains()[unit];
    if (domain == Units.NONE) {
      return;
    }
    if (!isInGroup[domain]) {
      isInGroup[domain] = true;
      groupDomains.add(domain);
    }
    for (int a = 0; a < products.variables(); a++) {
      groupTotals[domain][a] += loading * z.own()[a][unit];
    }
  }

  private void addOwn(int domain, double coefficient, double[] totals) {
    products.add(own[domain], coefficient, totals);
    for (int a = 0; a < totals.length; a++) {
      gross[domain][a] += Math.abs(coefficient) * totals[a] * totals[a];
    }
  }

  /**
   * Returns the covariances. A variance below a share of its terms is 0, as is that of a total that
   * was calibrated to.
   */
  double[][] covariances(double rounding) {
    int width = z.x().width();
    double[][] covariances = new double[own.length][products.count()];
    for (int domain = 0; domain < own.length; domain++) {
      double[][] c = z.coefficients()[domain];
      for (int pair = 0; pair < products.count(); pair++) {
        int a = products.first()[pair];
        int b = products.second()[pair];
        double sum =
            own[domain][pair]
                - Sums.ofProducts(c[a], crossed[domain][b])
                - Sums.ofProducts(c[b], crossed[domain][a]);
        for (int i = 0; i < width; i++) {
          for (int j = 0; j < width; j++) {
            sum += c[a][i] * shared[i * width + j] * c[b][j];
          }
        }
        covariances[domain][pair] = a == b && sum < rounding * gross[domain][a] ? 0 : sum;
      }
    }
    return covariances;
  }
}
