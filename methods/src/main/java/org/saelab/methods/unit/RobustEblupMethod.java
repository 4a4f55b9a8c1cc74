package org.saelab.methods.unit;

import java.util.function.Supplier;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.unit.NestedErrorFit.Variances;
import org.saelab.estimators.unit.robust.RobustBootstrap;
import org.saelab.estimators.unit.robust.RobustMeans;
import org.saelab.estimators.unit.robust.SinhaRaoFit;
import org.saelab.methods.NestedErrorDetails;
import org.saelab.methods.settings.Textbook;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Microdata;
import org.saelab.studies.spi.Problem;

/** The robust EBLUP of Sinha and Rao (2009) for a domain's mean or total. */
public final class RobustEblupMethod extends RobustUnitMethod {
  public RobustEblupMethod() {
    super("reblup", "Sinha and Rao's nested-error EBLUP, which resists outliers");
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    Microdata data = NestedErrorDetails.data(problem, context);
    return RobustMeans.eblup(task(data, context))
        .map(means -> describe(means, data, context))
        .orElseGet(() -> withoutScale(data, context));
  }

  private static Fit describe(RobustMeans<SinhaRaoFit> means, Microdata data, FitContext context) {
    SinhaRaoFit fit = means.fit();
    Variances variances = fit.variances();
    Supplier<RobustBootstrap> bootstrap =
        Textbook.isOn(context.settings())
            ? () -> means.normalBootstrap(variances)
            : means::residualBootstrap;
    double[] modelMeans = ArrayMaths.tabulate(data.sample().domainCount(), fit::modelMean);
    Fit.Builder builder =
        builder(data, means, bootstrap, context)
            .column("model_mean", MeanRows.of(data, modelMeans))
            .column("effect", NestedErrorDetails.byRow(data, fit::effect));
    NestedErrorDetails.addCoefficients(builder, data.sample(), fit.coefficients());
    builder.parameter("sigma2_u", variances.domains());
    if (means.model().hasClusters()) {
      builder.parameter("sigma2_v", variances.clusters());
    }
    builder.parameter("sigma2_e", variances.units());
    NestedErrorDetails.addBoundary(builder, variances, context);
    if (context.wantsDetails()) {
      NestedErrorDetails.addDesign(builder, means.model(), data, context);
    }
    return builder.build();
  }
}
