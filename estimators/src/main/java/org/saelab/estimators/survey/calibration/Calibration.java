package org.saelab.estimators.survey.calibration;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.SemiCholesky;
import org.saelab.estimators.survey.DomainSums;
import org.saelab.estimators.survey.LonePsu;
import org.saelab.estimators.survey.SparseRows;
import org.saelab.estimators.survey.Stages;
import org.saelab.estimators.survey.SurveyEstimates;
import org.saelab.estimators.survey.UnitDesign;
import org.saelab.estimators.survey.Units;
import org.saelab.estimators.survey.VarianceForm;
import org.saelab.population.InputException;

/**
 * Finds weights w = d F(x'λ) whose Σ w x are some known totals, by Newton's method from λ = 0. A
 * step that raises the misfit is halved. Misfits are judged against Σ d |x|, as a total can be 0.
 * Totals that the others imply, such as the last level of a second margin, are left out, once they
 * are known to agree.
 */
public final class Calibration {
  private static final double CLOSE = 1e-12;

  /** Rounding can keep the misfit from falling below this. */
  private static final double CLOSE_ENOUGH = 1e-9;

  /**
   * Totals that should agree may differ by this share, as they are rounded when they are written.
   */
  private static final double AGREEMENT = 1e-7;

  private static final int MOST_STEPS = 100;
  private static final int MOST_HALVINGS = 30;
  private static final int NAMED = 6;

  /**
   * Calibrated weights.
   *
   * @param multipliers λ, with NaN for a total that the others imply
   */
  public record Solution(double[] weights, double[] multipliers) {}

  /** The weights at some λ, with each d F', and the totals less Σ w x. */
  private record Iterate(
      double[] multipliers, double[] weights, double[] slopes, double[] gaps, double misfit) {}

  private final SparseRows x;
  private final List<String> names;
  private final double[] totals;
  private final double[] designWeights;
  private final double[] scales;
  private final SemiCholesky products;

  /** Refuses totals that contradict each other on these units. */
  public Calibration(SparseRows x, List<String> names, double[] totals, double[] designWeights) {
    this.x = x;
    this.names = names;
    this.totals = totals;
    this.designWeights = designWeights;
    scales = new double[x.width()];
    for (int unit = 0; unit < designWeights.length; unit++) {
      addMagnitudes(unit);
    }
    double[] matrix = x.products(designWeights);
    products = SemiCholesky.ofProducts(matrix, x.width());
    for (int j = 0; j < x.width(); j++) {
      if (!products.isKept(j)) {
        requireAgreement(
            j, products.solve(Arrays.copyOfRange(matrix, j * x.width(), (j + 1) * x.width())));
      }
    }
  }

  private void addMagnitudes(int unit) {
    for (int at = unit * x.terms(); at < (unit + 1) * x.terms(); at++) {
      scales[x.columns()[at]] += Math.abs(designWeights[unit] * x.values()[at]);
    }
  }

  /** Takes a column and the combination of the others that reproduces it. */
  private void requireAgreement(int column, double[] combination) {
    if (scales[column] == 0 && totals[column] != 0) {
      throw new InputException(
          "'%s' has a total of %s, but no sampled unit to carry it. Merge it with another level."
              .formatted(names.get(column), shown(totals[column])));
    }
    combination[column] = -1;
    double gross =
        IntStream.range(0, totals.length)
            .mapToDouble(j -> Math.abs(combination[j] * totals[j]))
            .sum();
    if (Math.abs(ArrayMaths.dot(combination, totals))
        > AGREEMENT * gross + CLOSE * scales[column]) {
      throw new InputException(
          "the totals disagree: %s, but %s. In the sample these are the same units, so no weights can meet both. Mend the totals, or merge levels if a cell has no sample."
              .formatted(
                  side(combination, -1, scales[column]), side(combination, 1, scales[column])));
    }
  }

  private String side(double[] combination, int sign, double scale) {
    List<String> terms = new ArrayList<>();
    double sum = 0;
    for (int j = 0; j < totals.length; j++) {
      double factor = sign * combination[j];
      if (factor * scales[j] > AGREEMENT * scale) {
        terms.add((Math.abs(factor - 1) < AGREEMENT ? "" : shown(factor) + " × ") + names.get(j));
        sum += factor * totals[j];
      }
    }
    return String.join(" + ", terms.subList(0, Math.min(NAMED, terms.size())))
        + (terms.size() > NAMED ? " + " + (terms.size() - NAMED) + " more" : "")
        + " is "
        + shown(sum);
  }

  /** Names the total that is furthest from the sample's own, if they differ by a factor over 5. */
  public Optional<String> doubt() {
    double[] own = x.sums(designWeights);
    // Only a variable that is mostly of one sign has a total that says much about its scale.
    IntToDoubleFunction distance =
        j ->
            totals[j] == 0 || Math.abs(own[j]) <= scales[j] / 2
                ? 0
                : Math.abs(Math.log10(Math.abs(totals[j] / own[j])));
    return IntStream.range(0, totals.length)
        .boxed()
        .max(Comparator.comparingDouble(distance::applyAsDouble))
        .filter(j -> distance.applyAsDouble(j) > 0.7)
        .map(
            j ->
                "the total of '%s' is %s, but the sample's own weights give %s. Check that it is a total, and in the sample's unit."
                    .formatted(names.get(j), shown(totals[j]), shown(own[j])));
  }

  private static String shown(double value) {
    return new BigDecimal(value).round(new MathContext(10)).stripTrailingZeros().toPlainString();
  }

  /** Returns the weights, or refuses totals that the function cannot reach. */
  public Solution solve(CalibrationFunction function) {
    Iterate now = at(new double[totals.length], function);
    for (int step = 0; step < MOST_STEPS && now.misfit() > CLOSE; step++) {
      Iterate next = improve(now, step == 0 ? products : hessian(now), function);
      if (next == null) {
        break;
      }
      now = next;
    }
    if (now.misfit() > CLOSE_ENOUGH) {
      throw new InputException(unreachable(function, now.gaps()));
    }
    double[] multipliers = now.multipliers();
    Arrays.setAll(multipliers, j -> products.isKept(j) ? multipliers[j] : Double.NaN);
    return new Solution(now.weights(), multipliers);
  }

  private SemiCholesky hessian(Iterate now) {
    double[] matrix = x.products(now.slopes());
    return new SemiCholesky(
        matrix,
        totals.length,
        j ->
            products.isKept(j)
                ? 1e-14 * matrix[j * (totals.length + 1)]
                : Double.POSITIVE_INFINITY);
  }

  private @Nullable Iterate improve(
      Iterate now, SemiCholesky hessian, CalibrationFunction function) {
    double[] direction = hessian.solve(now.gaps());
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      Iterate next =
          at(ArrayMaths.plus(now.multipliers(), Math.scalb(1.0, -halvings), direction), function);
      if (next.misfit() < now.misfit()) {
        return next;
      }
    }
    return null;
  }

  private Iterate at(double[] multipliers, CalibrationFunction function) {
    double[] weights = new double[designWeights.length];
    double[] slopes = new double[weights.length];
    double[] gaps = totals.clone();
    for (int unit = 0; unit < weights.length; unit++) {
      double ratio = designWeights[unit] == 0 ? 1 : function.value(x.dot(unit, multipliers));
      weights[unit] = designWeights[unit] * ratio;
      slopes[unit] = designWeights[unit] * function.slope(ratio);
      x.add(gaps, -weights[unit], unit);
    }
    double squares = 0;
    for (int j = 0; j < gaps.length; j++) {
      squares +=
          products.isKept(j) ? Math.pow(gaps[j] / Math.max(scales[j], Math.abs(totals[j])), 2) : 0;
    }
    return new Iterate(multipliers, weights, slopes, gaps, Math.sqrt(squares));
  }

  private String unreachable(CalibrationFunction function, double[] gaps) {
    int worst =
        IntStream.range(0, gaps.length)
            .filter(products::isKept)
            .boxed()
            .max(Comparator.comparingDouble(j -> Math.abs(gaps[j]) / scales[j]))
            .orElseThrow();
    String cause =
        switch (function.kind()) {
          case LOGIT ->
              "there is no solution within the bounds %s and %s. Widen --bounds, or merge small levels."
                  .formatted(shown(function.lower()), shown(function.upper()));
          case RAKING ->
              "raking has no solution, as no positive weights meet all the totals. That happens"
                  + " where combinations of levels have no sample: merge levels, or use"
                  + " --calibration linear.";
          case LINEAR ->
              "there is no solution, as some totals are nearly combinations of the others.";
        };
    return cause + " The total that stays furthest off is that of '" + names.get(worst) + "'.";
  }

  /**
   * Returns the way to variances under calibrated weights w, for units that are those of x in
   * order. The variance of Σ w y is v(w e), where e = y − x'B and B is the regression with the
   * design weights, as in R's survey package. For a domain, y is its influence there and 0
   * elsewhere.
   */
  public SurveyEstimates.Method linearisation(Stages stages, LonePsu policy) {
    return (sample, wanted) -> {
      Units units = sample.joined();
      List<DomainSums> sums = DomainSums.of(units, 0);
      UnitDesign design = new UnitDesign(stages, units.places(), policy);
      double[][] own = new double[wanted.variables()][units.count()];
      double[][][] coefficients = new double[sums.size()][own.length][x.width()];
      for (int unit = 0; unit < units.count(); unit++) {
        int domain = units.domains()[unit];
        for (int a = 0; domain != Units.NONE && a < own.length; a++) {
          double influence = sums.get(domain).influence(units, unit, a);
          own[a][unit] = units.weights()[unit] * influence;
          x.add(coefficients[domain][a], designWeights[unit] * influence, unit);
        }
      }
      for (double[][] ofDomain : coefficients) {
        Arrays.setAll(ofDomain, a -> products.solve(ofDomain[a]));
      }
      double[][] covariances =
          VarianceForm.of(design)
              .covariances(
                  new VarianceForm.Residuals(
                      units.domains(), own, units.weights(), x, coefficients),
                  wanted);
      return new SurveyEstimates(
          sums, wanted, covariances, new double[sums.size()], design.ofDomains(units, sums.size()));
    };
  }
}
