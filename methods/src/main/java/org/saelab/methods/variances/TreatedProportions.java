package org.saelab.methods.variances;

import org.jspecify.annotations.Nullable;
import org.saelab.core.text.Numbers;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.area.proportion.Proportions;
import org.saelab.estimators.survey.variance.SampleFacts;
import org.saelab.methods.settings.VarianceTreatment;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;

/**
 * Proportions whose effective sample sizes come from a pooled design effect, for the models that
 * use sizes in place of variances.
 */
final class TreatedProportions implements TreatedProblem {

  private final Problem given;
  private final SampleFacts facts;
  private final Proportions data;
  private final boolean wantsDetails;

  /** Null where the sizes stay as they are. */
  private final @Nullable Proportions pooled;

  TreatedProportions(Problem given, SampleFacts facts, FitContext context) {
    this.given = given;
    this.facts = facts;
    data = given.get(Need.PROPORTIONS);
    wantsDetails = context.wantsDetails();
    pooled =
        VarianceTreatment.of(context.settings()) == VarianceTreatment.GIVEN
            ? null
            : data.withPooledSizes(facts).orElse(null);
  }

  @Override
  public Problem problem() {
    Proportions treated = pooled;
    return treated == null
        ? given
        : given.toBuilder().offer(Need.PROPORTIONS, () -> treated).build();
  }

  @Override
  public Fit restore(Fit fit) {
    Fit.Builder restored =
        new RowMap(given.rows())
            .keeping(facts.isExact(), ArrayMaths.scaled(data.base(), data.shares()))
            .apply(fit);
    if (!wantsDetails) {
      return restored.build();
    }
    if (pooled != null) {
      describe(restored, pooled.sizes(), fit.estimates().values());
    }
    VarianceWords.ofExactRows(facts).ifPresent(restored::note);
    return restored.build();
  }

  private void describe(Fit.Builder fit, double[] sizes, double[] rates) {
    double[] variances = new double[sizes.length];
    double units = 0;
    double effective = 0;
    for (int row = 0; row < sizes.length; row++) {
      variances[row] =
          facts.isExact()[row] ? 0 : rates[row] * (data.base() - rates[row]) / sizes[row];
      if (facts.sizeOf(row) > 0 && sizes[row] > 0) {
        units += facts.sizeOf(row);
        effective += sizes[row];
      }
    }
    fit.column("effective_n", sizes)
        .column(VarianceWords.COLUMN, variances)
        .chart(
            VarianceWords.chart(
                ArrayMaths.scaled(data.base() * data.base(), data.variances()), variances))
        .note(
            "The effective sample sizes rest on a design effect that is pooled over the domains' variances. Beyond the effect of unequal weights, it is %s."
                .formatted(Numbers.fixed(units / effective, 2)));
  }
}
