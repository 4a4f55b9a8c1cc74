package org.saelab.methods.area;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.display.SixNumbers;
import org.saelab.core.text.Numbers;
import org.saelab.estimators.area.multivariate.MultivariateFit;
import org.saelab.estimators.area.multivariate.MultivariateModel;
import org.saelab.estimators.area.multivariate.PredictiveChecks;
import org.saelab.estimators.area.multivariate.PredictiveChecks.Figure;
import org.saelab.estimators.mcmc.Marginal;

/** The tables that validate a multivariate fit: Erciulescu and Opsomer's Tables 2 to 5. */
public final class MultivariateTables {
  private MultivariateTables() {}

  /** Returns the diagnostics, each variable's checks, and then those of the correlations. */
  public static List<DisplayTable> validation(MultivariateFit fit, PredictiveChecks checks) {
    List<String> variables = fit.data().variables();
    List<DisplayTable> tables = new ArrayList<>(List.of(diagnostics(fit)));
    for (int a = 0; a < variables.size(); a++) {
      tables.add(
          new SixNumbers()
              .add("deviance", 3, checks.of(Figure.DEVIANCE)[a])
              .add("unscaled residual", 3, checks.of(Figure.UNSCALED)[a])
              .add("scaled residual", 3, checks.of(Figure.SCALED)[a])
              .add("indicator p", 3, checks.of(Figure.INDICATOR)[a])
              .table(
                  "checks-" + (a + 1),
                  "Posterior predictive checks of " + variables.get(a),
                  List.of()));
    }
    if (variables.size() > 1) {
      tables.add(correlations(variables, checks));
    }
    return tables;
  }

  private static DisplayTable diagnostics(MultivariateFit fit) {
    List<Marginal> monitored = new ArrayList<>();
    for (Map.Entry<String, Marginal> parameter : fit.posterior().parameters().entrySet()) {
      if (!parameter.getKey().startsWith(MultivariateModel.INTERNAL)) {
        monitored.add(parameter.getValue());
      }
    }
    return new SixNumbers()
        .add("R-hat", 3, monitored.stream().mapToDouble(Marginal::rhat).toArray())
        .add("ESS", 0, monitored.stream().mapToDouble(Marginal::essBulk).toArray())
        .table("diagnostics", "Convergence of the coefficients and of Σ", List.of());
  }

  private static DisplayTable correlations(List<String> variables, PredictiveChecks checks) {
    SixNumbers table = new SixNumbers();
    List<String> notes = new ArrayList<>();
    for (int a = 0; a < variables.size(); a++) {
      for (int b = 0; b < a; b++) {
        double[] all = checks.correlations(a, b);
        double[] replicas = Arrays.copyOf(all, all.length - 1);
        double observed = all[replicas.length];
        double above = (double) Arrays.stream(replicas).filter(r -> r >= observed).count();
        String pair = variables.get(b) + " and " + variables.get(a);
        table.add(pair, 3, replicas);
        notes.add(
            "In the data %s have correlation %s, with p-value %s."
                .formatted(
                    pair, Numbers.fixed(observed, 3), Numbers.fixed(above / replicas.length, 3)));
      }
    }
    return table.table(
        "checks-correlation", "Correlation between the variables in replicated data", notes);
  }
}
