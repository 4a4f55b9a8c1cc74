package org.saelab.methods.unit;

import java.util.List;
import org.saelab.estimators.unit.robust.MQuantileFit;
import org.saelab.estimators.unit.robust.RobustMeans;
import org.saelab.methods.NestedErrorDetails;
import org.saelab.results.table.Sheet;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Microdata;
import org.saelab.studies.spi.Problem;

/** The M-quantile predictor of Chambers and Tzavidis (2006) for a domain's mean or total. */
public final class MQuantileMethod extends RobustUnitMethod {
  public MQuantileMethod() {
    super("m-quantile", "Chambers and Tzavidis's M-quantile regression, which resists outliers");
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    Microdata data = NestedErrorDetails.data(problem, context);
    return RobustMeans.quantiles(task(data, context))
        .map(means -> describe(means, data, context))
        .orElseGet(() -> withoutScale(data, context));
  }

  private static Fit describe(RobustMeans<MQuantileFit> means, Microdata data, FitContext context) {
    MQuantileFit fit = means.fit();
    Fit.Builder builder =
        builder(data, means, means::residualBootstrap, context)
            .column("q", NestedErrorDetails.byRow(data, fit::order));
    NestedErrorDetails.addCoefficients(
        builder, data.sample(), fit.coefficients(MQuantileFit.CENTRE));
    builder.parameter("scale", fit.scale(MQuantileFit.CENTRE));
    if (context.wantsDetails()) {
      builder.sheet("m-quantiles", lines(fit, data.sample().x().names()));
      if (means.model().hasClusters()) {
        builder.note("M-quantiles have no effects, so the clusters enter the MSE alone.");
      }
      NestedErrorDetails.addClusterFault(means.model(), context);
      NestedErrorDetails.addWeights(builder, means.model(), data, context);
    }
    return builder.build();
  }

  /** Returns the coefficients and then the scale at each order of the grid. */
  private static Sheet lines(MQuantileFit fit, List<String> names) {
    double[] grid = MQuantileFit.grid();
    int width = names.size();
    int each = width + 1;
    return new Sheet(grid.length * each)
        .number("q", row -> grid[row / each])
        .text(
            "parameter",
            row -> row % each < width ? "beta[" + names.get(row % each) + "]" : "scale")
        .number(
            "estimate",
            row ->
                row % each < width
                    ? fit.coefficients(row / each)[row % each]
                    : fit.scale(row / each));
  }
}
