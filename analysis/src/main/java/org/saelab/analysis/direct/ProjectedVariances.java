package org.saelab.analysis.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.saelab.estimators.survey.DirectEstimates;
import org.saelab.estimators.survey.DomainEstimates;
import org.saelab.estimators.survey.RateSpreads;
import org.saelab.estimators.survey.SurveyEstimates;
import org.saelab.estimators.survey.VarianceProjection;
import org.saelab.estimators.survey.variance.SampleFacts;
import org.saelab.population.InputException;

/**
 * The variances of --smooth-by. A domain gets its high-level domain's variance, times the ratio of
 * their effective sizes and the squared ratio of their scales. The scale is the estimate, which is
 * the projection of logs, or 1 under --smooth-plain. A rate has the scale of {@link RateSpreads}.
 */
final class ProjectedVariances {
  private final int[] parents;
  private final List<DirectEstimates> raw;
  private final double[] highDegrees;
  private final DomainEstimates matrices;

  ProjectedVariances(
      DirectRequest request,
      SurveyColumns columns,
      DomainEstimates fine,
      List<DirectEstimates> raw,
      SurveyEstimates highLevel) {
    this.raw = raw;
    parents = columns.domains.parents();
    highDegrees = highLevel.design().degrees();
    DomainEstimates high = highLevel.asMatrices();
    double[][] scales = new double[parents.length][raw.size()];
    double[][] highScales = new double[highDegrees.length][raw.size()];
    double[][] usable = new double[highDegrees.length][];
    Arrays.setAll(usable, d -> high.covariances()[d].clone());
    for (int a = 0; a < raw.size(); a++) {
      int variable = a;
      if (raw.get(a).facts().statistic() == SampleFacts.Kind.PROPORTION && !request.isTextbook()) {
        RateSpreads spreads = RateSpreads.of(raw.get(a), parents, highScales.length);
        setColumn(scales, a, d -> spreads.fine()[d]);
        setColumn(highScales, a, d -> spreads.high()[d]);
      } else if (!request.smoothPlain()) {
        requirePositive(raw.get(a).values(), request.y().get(a), columns);
        setColumn(scales, a, d -> fine.values()[d][variable]);
        setColumn(highScales, a, d -> high.values()[d][variable]);
      } else {
        setColumn(scales, a, d -> 1);
        setColumn(highScales, a, d -> 1);
      }
      for (int d = 0; d < usable.length; d++) {
        usable[d][a * (raw.size() + 1)] = high.usableVariance(d, a);
      }
    }
    // On the scale 1 the projection of logs is the plain one.
    double[][] projected =
        VarianceProjection.smooth(
            high.withValues(highScales).withCovariances(usable),
            fine.effectiveSizes(),
            parents,
            /* logs= */ true);
    matrices = fine.withCovariances(fine.withValues(scales).timesProducts(projected, 1));
  }

  private static void setColumn(double[][] rows, int column, IntToDoubleFunction values) {
    for (int row = 0; row < rows.length; row++) {
      rows[row][column] = values.applyAsDouble(row);
    }
  }

  private static void requirePositive(double[] estimates, String header, SurveyColumns columns) {
    for (int domain = 0; domain < estimates.length; domain++) {
      if (estimates[domain] <= 0) {
        throw new InputException(
            "%s, column '%s': the estimate of the domain '%s' is not positive, so it has no log; use --smooth-plain."
                .formatted(columns.shape.name(), header, columns.domains.name(domain)));
      }
    }
  }

  DomainEstimates matrices() {
    return matrices;
  }

  /** A smoothed variance has the degrees of freedom of its high-level domain, and no inflation. */
  List<DirectEstimates> byVariable() {
    double[] degrees =
        Arrays.stream(parents).mapToDouble(parent -> Math.max(1, highDegrees[parent])).toArray();
    double[] ones = new double[parents.length];
    Arrays.fill(ones, 1);
    boolean[] all = new boolean[parents.length];
    Arrays.fill(all, true);
    List<DirectEstimates> smoothed = new ArrayList<>();
    for (int a = 0; a < raw.size(); a++) {
      int variable = a;
      SampleFacts own = raw.get(a).facts();
      double[] variances = new double[parents.length];
      Arrays.setAll(variances, d -> matrices.usableVariance(d, variable));
      SampleFacts facts =
          new SampleFacts(
              own.statistic(),
              own.sizes(),
              own.kishSizes(),
              degrees,
              ones,
              own.units(),
              own.isExact(),
              all);
      smoothed.add(new DirectEstimates(raw.get(a).values(), variances, facts, null));
    }
    return smoothed;
  }
}
