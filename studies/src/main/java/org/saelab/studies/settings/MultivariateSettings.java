package org.saelab.studies.settings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.saelab.estimators.fayherriot.multivariate.MultivariateFit;
import org.saelab.estimators.fayherriot.multivariate.MultivariateModel;
import org.saelab.estimators.fayherriot.multivariate.PredictiveChecks;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.results.table.DisplayTable;
import org.saelab.results.table.Numbers;
import org.saelab.results.table.SixNumbers;

/** The settings of the multivariate model, and the tables that validate a fit of it. */
public final class MultivariateSettings {
  private static final Setting<String> PRIOR =
      Setting.choice(
          "covariance_prior", "prior of the model covariance matrix", "inverse-wishart", "lkj");
  private static final Setting<Double> LKJ_SHAPE =
      Setting.number("lkj_shape", "1", 0.1, 100, "LKJ's η; 1 is uniform over correlation matrices");
  private static final Setting<Double> COEFFICIENT_SD =
      Setting.number("beta_sd", "100", 1e-3, 1e6, "prior sd of each coefficient");

  /** The settings. */
  public static final List<Setting<?>> ALL = List.of(PRIOR, LKJ_SHAPE, COEFFICIENT_SD);

  private MultivariateSettings() {}

  public static MultivariateModel.Options options(
      Settings settings, boolean scaled, boolean exponentiated) {
    return new MultivariateModel.Options(
        scaled,
        exponentiated,
        settings.get(COEFFICIENT_SD),
        settings.get(PRIOR).equals("lkj") ? settings.get(LKJ_SHAPE) : Double.NaN);
  }

  /**
   * Returns the layouts of the paper's Tables 2 to 5: diagnostics, each variable's checks, and the
   * correlations.
   */
  public static List<DisplayTable> validation(MultivariateFit fit, PredictiveChecks checks) {
    List<String> variables = fit.data().variables();
    List<Marginal> monitored =
        fit.posterior().parameters().entrySet().stream()
            .filter(entry -> !entry.getKey().startsWith(MultivariateModel.INTERNAL))
            .map(Map.Entry::getValue)
            .toList();
    List<DisplayTable> tables = new ArrayList<>();
    tables.add(
        new SixNumbers()
            .add("R-hat", 3, monitored.stream().mapToDouble(Marginal::rhat).toArray())
            .add("ESS", 0, monitored.stream().mapToDouble(Marginal::essBulk).toArray())
            .table("diagnostics", "Convergence of the coefficients and of Σ", List.of()));
    SixNumbers correlations = new SixNumbers();
    List<String> notes = new ArrayList<>();
    for (int a = 0; a < variables.size(); a++) {
      tables.add(
          new SixNumbers()
              .add("deviance", 3, checks.deviance[a])
              .add("unscaled residual", 3, checks.unscaled[a])
              .add("scaled residual", 3, checks.scaled[a])
              .add("indicator p", 3, checks.indicator[a])
              .table(
                  "checks-" + (a + 1),
                  "Posterior predictive checks of " + variables.get(a),
                  List.of()));
      for (int b = 0; b < a; b++) {
        double[] all = checks.correlations(a, b);
        double[] replicas = Arrays.copyOf(all, all.length - 1);
        String pair = variables.get(b) + " and " + variables.get(a);
        correlations.add(pair, 3, replicas);
        notes.add(
            "In the data %s have correlation %s, with p-value %s."
                .formatted(
                    pair,
                    Numbers.fixed(all[replicas.length], 3),
                    Numbers.fixed(
                        Arrays.stream(replicas)
                            .map(r -> r >= all[replicas.length] ? 1 : 0)
                            .average()
                            .orElseThrow(),
                        3)));
      }
    }
    if (!notes.isEmpty()) {
      tables.add(
          correlations.table(
              "checks-correlation", "Correlation between the variables in replicated data", notes));
    }
    return tables;
  }
}
