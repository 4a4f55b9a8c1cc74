package org.saelab.estimators.spatial;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ObjDoubleConsumer;
import org.apache.commons.math3.random.HaltonSequenceGenerator;
import org.ejml.simple.SimpleMatrix;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;

/**
 * The MSE of a field's EBLUP θ̂ where the data say too little of δ for an expansion about its
 * estimate. It is the mean, over the posterior of δ, of
 *
 * <pre>g1(δ) + g2(δ) + (θ̂(δ) − θ̂)²</pre>
 *
 * <p>That is θ's expected squared distance from θ̂ given the data, with β flat. Each ρ is uniform,
 * and so is v / (1 + v) for each effect's v = σ² / (1 − ρ²) on the standardised data. The mean is
 * taken by importance sampling about the posterior's mode, at Halton points, so it has no seed.
 */
final class FieldPosterior {
  private static final int POINTS_PER_PARAMETER = 32;

  /** The scale of the logistic proposal, in sds at the mode. Its own sd is 1.8 times this. */
  private static final double SPREAD = 0.75;

  /** The bounds on the number of δ that joint errors keep, and on their cells in all. */
  private static final int LEAST_KEPT = 12;

  private static final int MOST_KEPT = 256;
  private static final int MOST_CELLS = 4_000_000;

  private final FieldSearch search;
  private final FieldSearch.Point mode;

  private final int[] free;

  /** The Cholesky factor of the posterior's covariance, by its curvature at the mode. */
  private final double[] root;

  /** Finds the mode, from a guess at the field's variance. */
  FieldPosterior(FieldData given, double variance) {
    Field field = given.field();
    FieldData data =
        new FieldData(field, given.sampling(), given.columns(), /* isRestricted= */ true);
    search = new FieldSearch(data, FieldPosterior::penalty);
    mode = search.maximum(variance).point();
    free = field.freeParameters();
    // The deviance is −2 log density. The ridge keeps the proposal finite along a flat direction.
    SimpleMatrix precision =
        search
            .probedHessian(mode, free)
            .divide(2)
            .plus(SimpleMatrix.identity(free.length).scale(0.01));
    root = precision.invert().getDDRM().getData();
    Cholesky.require(root, free.length);
  }

  /** Returns −2 log of the prior's density, in the coordinates log σ² and atanh ρ. */
  private static double penalty(double[] place) {
    double logDensity = 0;
    for (int j = 0; j < place.length; j += 2) {
      double logUnexplained = -2 * Math.log(Math.cosh(place[j + 1]));
      double logVariance = place[j] - logUnexplained;
      logDensity += logUnexplained + logVariance - 2 * Math.log1p(Math.exp(logVariance));
    }
    return -2 * logDensity;
  }

  /** Visits each point of the importance sample, with its weight. */
  private void visit(ObjDoubleConsumer<FieldLikelihood> visitor) {
    HaltonSequenceGenerator halton = new HaltonSequenceGenerator(free.length);
    // The sequence starts at 0, which has no quantile.
    halton.nextVector();
    boolean hasAny = false;
    for (int count = 0; count < POINTS_PER_PARAMETER * free.length; count++) {
      double[] uniforms = halton.nextVector();
      double[] place = mode.place().clone();
      double proposalDensity = 1;
      for (int b = 0; b < free.length; b++) {
        double score = SPREAD * Math.log(uniforms[b] / (1 - uniforms[b]));
        proposalDensity *= uniforms[b] * (1 - uniforms[b]);
        for (int a = b; a < free.length; a++) {
          place[free[a]] += root[a * free.length + b] * score;
        }
      }
      if (search.allows(place)) {
        FieldSearch.Point point = search.at(place);
        double weight = Math.exp((mode.deviance() - point.deviance()) / 2) / proposalDensity;
        visitor.accept(point.likelihood(), weight);
        hasAny |= weight > 0;
      }
    }
    if (!hasAny) {
      visitor.accept(mode.likelihood(), 1);
    }
  }

  /** Returns each row's MSE about some standardised predictions. */
  double[] meanSquaredErrors(double[] predictions) {
    double[] sums = new double[predictions.length];
    double[] total = {0};
    visit(
        (at, weight) -> {
          ArrayMaths.add(sums, weight, squaredErrors(at, predictions));
          total[0] += weight;
        });
    return ArrayMaths.scaled(1 / total[0], sums);
  }

  /**
   * Returns the joint errors of some standardised predictions. Each δ of theirs holds a factor, so
   * the points are thinned by systematic resampling, and more so in a large field.
   */
  JointErrors jointErrors(double[] predictions) {
    NavigableMap<Double, double[]> byWeightSoFar = new TreeMap<>();
    visit(
        (at, weight) ->
            byWeightSoFar.putIfAbsent(
                weight + (byWeightSoFar.isEmpty() ? 0 : byWeightSoFar.lastKey()), at.delta));
    FieldData data = mode.likelihood().data;
    int count =
        Math.max(LEAST_KEPT, Math.min(MOST_KEPT, MOST_CELLS / data.field().pattern.cells()));
    Map<Double, FieldJointErrors.AtDelta> made = new HashMap<>();
    List<FieldJointErrors.AtDelta> choices = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double place = (k + 0.5) / count * byWeightSoFar.lastKey();
      double[] delta = byWeightSoFar.ceilingEntry(place).getValue();
      choices.add(
          made.computeIfAbsent(
              byWeightSoFar.ceilingKey(place),
              key -> FieldJointErrors.AtDelta.of(new FieldLikelihood(data, delta), predictions)));
    }
    return new FieldJointErrors(data.field(), choices);
  }

  private static double[] squaredErrors(FieldLikelihood at, double[] predictions) {
    double[] known = at.knownErrors();
    double[] gaps = ArrayMaths.plus(at.predictions(), -1, predictions);
    return ArrayMaths.tabulate(known.length, row -> known[row] + gaps[row] * gaps[row]);
  }
}
