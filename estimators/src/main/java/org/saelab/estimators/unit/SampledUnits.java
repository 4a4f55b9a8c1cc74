package org.saelab.estimators.unit;

import org.saelab.core.Indices;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.population.InputException;

/**
 * A sample of units with their covariates.
 *
 * @param populationUnits each domain's number of units N
 * @param domains each unit's domain, numbered from 0 among the population's
 * @param clusters each unit's cluster, numbered from 0 in the whole sample and nested in its
 *     domain; none if the sample has no PSUs
 */
public record SampledUnits(
    double[] populationUnits,
    int[] domains,
    int[] clusters,
    double[] y,
    double[] weights,
    DesignMatrix x) {
  public int domainCount() {
    return populationUnits.length;
  }

  public boolean hasClusters() {
    return clusters.length > 0;
  }

  public SampledUnits withY(double[] values) {
    return new SampledUnits(populationUnits, domains, clusters, values, weights, x);
  }

  SampledUnits withX(DesignMatrix covariates) {
    return new SampledUnits(populationUnits, domains, clusters, y, weights, covariates);
  }

  public int count() {
    return domains.length;
  }

  /** Returns the covariates made orthonormal. */
  public Basis basis() {
    return new Basis(x);
  }

  /** Returns each domain's units. */
  public int[][] members() {
    return Indices.byCode(domains, domainCount());
  }

  /** Refuses a regression on these units that has no unique answer. */
  public static void requireEstimable(DesignMatrix x) {
    if (x.rows() <= x.width()) {
      throw new InputException(
          "too few usable rows: %s sampled units for %s coefficients."
              .formatted(x.rows(), x.width()));
    }
    x.requireIndependent("in the sample");
  }
}
