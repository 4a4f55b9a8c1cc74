package org.saelab.methods;

import java.util.List;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.area.Criteria;
import org.saelab.studies.spi.Fit;

/** The rows of parameters.csv that the likelihood fits share. */
public final class LikelihoodParameters {
  private LikelihoodParameters() {}

  /** Adds one of some estimates, with its interval cut at the ends of its range. */
  public static void add(
      Fit.Builder fit, String name, Estimates all, int j, double least, double greatest) {
    fit.parameter(
        name,
        all.values()[j],
        all.column(Estimates.SD)[j],
        Math.max(least, all.column(Estimates.LOWER)[j]),
        Math.min(greatest, all.column(Estimates.UPPER)[j]));
  }

  public static void addCoefficients(Fit.Builder fit, List<String> covariates, Estimates all) {
    for (int j = 0; j < covariates.size(); j++) {
      String name = "beta[" + covariates.get(j) + "]";
      add(fit, name, all, j, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
  }

  /** Adds the coefficients, and the model variance that follows them. */
  public static void addRegression(Fit.Builder fit, List<String> covariates, Estimates all) {
    addCoefficients(fit, covariates, all);
    add(fit, "model_variance", all, covariates.size(), 0, Double.POSITIVE_INFINITY);
  }

  public static void addCriteria(Fit.Builder fit, Criteria criteria) {
    fit.parameter("reml_loglik", criteria.restricted());
    criteria.figures().forEach(fit::parameter);
  }
}
