package org.saelab.estimators.spatial;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.Deletions;
import org.saelab.estimators.area.SamplingCorrelation;

/**
 * The fits of a {@link FieldEblup} without each area in turn. All of the area's periods are left
 * out together, and it keeps its place among its neighbours, as an unsampled area does.
 */
record FieldDeletions(
    AreaData data, SamplingCorrelation correlation, Scaling scaling, FieldSearch.Maximum maximum) {
  /** Returns the deletions, given a first estimate of the field's variance. */
  Deletions deletions(double guess) {
    FieldLikelihood whole = maximum.point().likelihood();
    int[] areaOfRow = whole.data.field().areaOfRow;
    int[] areas = Arrays.stream(data.sampled()).map(row -> areaOfRow[row]).distinct().toArray();
    return new Deletions(
        predict(whole, whole.beta),
        areas.length,
        j -> {
          FieldLikelihood without =
              new FieldSearch(without(areas[j], whole.data))
                  .maximumNear(maximum, guess)
                  .point()
                  .likelihood();
          return predict(new FieldLikelihood(whole.data, without.delta), without.beta);
        });
  }

  private FieldData without(int area, FieldData whole) {
    int[] areaOfRow = whole.field().areaOfRow;
    AreaData rest =
        data.withEstimates(
            ArrayMaths.tabulate(
                data.rows(), row -> areaOfRow[row] == area ? Double.NaN : data.estimates()[row]));
    Deletions.requireEstimable(rest.covariates(), rest.sampled());
    SamplingCorrelation ofRest =
        new SamplingCorrelation(
            correlation.links().stream().filter(link -> areaOfRow[link.row()] != area).toList());
    return FieldData.of(whole.field(), rest, ofRest, scaling, whole.isRestricted());
  }

  private Deletions.Prediction predict(FieldLikelihood at, double[] beta) {
    return new Deletions.Prediction(
        Arrays.stream(at.predictions(at.data, beta)).map(scaling::restore).toArray(),
        ArrayMaths.scaled(scaling.unit() * scaling.unit(), at.data.field().diagonal(at.inverse)));
  }
}
