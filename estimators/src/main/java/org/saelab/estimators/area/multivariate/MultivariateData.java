package org.saelab.estimators.area.multivariate;

import java.util.Arrays;
import java.util.List;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Scaling;

/**
 * The sampled domains' direct estimates, on the scale of the model.
 *
 * @param estimates by domain, then variable; NaN for a variable that the domain lacks
 * @param covariances by domain, a row-major matrix over the variables
 * @param patterns the distinct rows of covariates, of sampled and unsampled domains
 * @param patternOf each sampled domain's row among them
 */
public record MultivariateData(
    List<String> variables,
    double[][] estimates,
    double[][] covariances,
    DesignMatrix patterns,
    int[] patternOf) {
  public int domains() {
    return estimates.length;
  }

  /** Returns one variable alone. */
  public MultivariateData only(int variable) {
    return new MultivariateData(
        List.of(variables.get(variable)),
        Arrays.stream(estimates).map(row -> new double[] {row[variable]}).toArray(double[][]::new),
        Arrays.stream(covariances)
            .map(matrix -> new double[] {matrix[variable * (variables.size() + 1)]})
            .toArray(double[][]::new),
        patterns,
        patternOf);
  }

  /** Returns each variable's scaling, if any is wanted. All scale the covariates alike. */
  public Scaling[] scalings(boolean scaled, boolean sparse) {
    DesignMatrix sampled = patterns.select(patternOf);
    Scaling[] scalings = new Scaling[variables.size()];
    Scaling columns =
        scaled ? Scaling.ofColumns(sampled, sampled.hasIntercept(), sparse) : Scaling.none(sampled);
    for (int a = 0; a < scalings.length; a++) {
      Scaling own = scaled ? Scaling.of(column(a), variances(a), sampled, sparse) : columns;
      scalings[a] = new Scaling(own.origin(), own.unit(), columns.centres(), columns.spreads());
    }
    return scalings;
  }

  public double[] column(int variable) {
    return Arrays.stream(estimates).mapToDouble(row -> row[variable]).toArray();
  }

  public double[] variances(int variable) {
    return Arrays.stream(covariances)
        .mapToDouble(matrix -> matrix[variable * (variables.size() + 1)])
        .toArray();
  }
}
