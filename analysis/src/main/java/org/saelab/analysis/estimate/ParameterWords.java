package org.saelab.analysis.estimate;

import java.util.Map;

/** Says what the keys of parameters.csv stand for. */
final class ParameterWords {
  private static final Map<String, String> WORDS =
      Map.ofEntries(
          Map.entry("beta", "Coefficient"),
          Map.entry("mu", "Mean of the groups' coefficients"),
          Map.entry("sigma_beta", "Prior sd of a coefficient"),
          Map.entry("model_variance", "Variance between domains"),
          Map.entry("sigma2_u", "Variance between domains"),
          Map.entry("sigma2_e", "Variance within domains"),
          Map.entry("sigma2_time", "Variance of the changes over time"),
          Map.entry("tau", "Standard deviation between domains"),
          Map.entry("factor_sd", "Standard deviation between the factor's levels"),
          Map.entry("sigma", "Spread of the domain effects"),
          Map.entry("correlation", "Correlation of the domain effects"),
          Map.entry("rho", "Spatial correlation"),
          Map.entry("rho_space", "Spatial correlation"),
          Map.entry("rho_time", "Correlation over time"),
          Map.entry("a", "Weight of the variance estimates"),
          Map.entry("b", "Scale of the sampling variances"),
          Map.entry("alpha", "Concentration of the clusters"),
          Map.entry("occupied_clusters", "Occupied clusters"),
          Map.entry("vbias", "Bias factor of the variance estimates"),
          Map.entry("phi_sd", "Spread of the overdispersion"),
          Map.entry("lambda", "Box-Cox power"),
          Map.entry("shift", "Shift"),
          Map.entry("poverty_line", "Poverty line"),
          Map.entry("loglik", "Log-likelihood"),
          Map.entry("reml_loglik", "Restricted log-likelihood"),
          Map.entry("aic", "Akaike's criterion"),
          Map.entry("bic", "Bayesian criterion"),
          Map.entry("kic", "Kullback's criterion"),
          Map.entry("moran_i", "Moran's I of the residuals"),
          Map.entry("moran_p", "Its p-value"));

  private ParameterWords() {}

  /** Takes a key such as tau, beta[x] or 2018-01:beta[x]. One that is not known stays. */
  static String of(String key) {
    int bracket = key.endsWith("]") ? key.indexOf('[') : -1;
    String stem = bracket < 0 ? key : key.substring(0, bracket);
    int colon = stem.lastIndexOf(':');
    String words = WORDS.get(stem.substring(colon + 1));
    if (words == null) {
      return key;
    }
    String index = bracket < 0 ? "" : key.substring(bracket + 1, key.length() - 1);
    return words
        + (index.isEmpty()
            ? ""
            : ": " + index.replace("(intercept)", "intercept").replace("][", ", "))
        + (colon < 0 ? "" : " (" + stem.substring(0, colon) + ")");
  }
}
