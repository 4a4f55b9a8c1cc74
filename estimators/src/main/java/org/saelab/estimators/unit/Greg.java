package org.saelab.estimators.unit;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.SemiCholesky;
import org.saelab.estimators.indicator.Statistic;
import org.saelab.estimators.survey.DesignNoise;
import org.saelab.estimators.survey.DirectEstimates;
import org.saelab.estimators.survey.DirectIntervals;
import org.saelab.estimators.survey.DomainSums;
import org.saelab.estimators.survey.Products;
import org.saelab.estimators.survey.SparseRows;
import org.saelab.estimators.survey.UnitDesign;
import org.saelab.estimators.survey.Units;
import org.saelab.estimators.survey.VarianceForm;
import org.saelab.estimators.survey.variance.SampleFacts;

/**
 * The generalised regression (GREG) estimator of a domain's total, with one regression for the
 * whole sample; it is also called the survey regression estimator (Rao and Molina 2015, section
 * 2.5). With design weights d, T = Σ d x x', B = T⁻¹ Σ d x y, e = y − x'B, and the domain's
 * population totals X,
 *
 * <pre>
 * total = X'B + Σ_domain d e      variance = v(d g e)      g = 1(in the domain) + (X − Σ_domain d x)' T⁻¹ x
 * </pre>
 *
 * <p>A domain without a sample gets X'B, and no variance.
 */
public final class Greg {
  private final SampledUnits sample;
  private final Basis basis;
  private final SparseRows x;
  private final SemiCholesky products;
  private final double[] beta;

  public Greg(SampledUnits sample) {
    this.sample = sample;
    SampledUnits.requireEstimable(sample.x());
    basis = new Basis(sample.x());
    x = SparseRows.of(basis.columns, sample.count());
    products = SemiCholesky.ofProducts(x.products(sample.weights()), x.width());
    double[] weighted = new double[sample.count()];
    Arrays.setAll(weighted, unit -> sample.weights()[unit] * sample.y()[unit]);
    beta = products.solve(x.sums(weighted));
  }

  public double[] coefficients() {
    return basis.originalCoefficients(beta);
  }

  /**
   * Estimates each domain's mean, with the {@link DirectIntervals}. The residuals are not centred
   * on the domain, so their degrees of freedom are those of a total, and need no inflation.
   *
   * @param isGap whether y is a unit's poverty gap
   */
  public Estimates estimate(DomainMeans population, UnitDesign design, boolean isGap) {
    Prediction means = predict(population, design);
    Units units = design.units(sample.domains(), sample.weights(), sample.y());
    List<DomainSums> sums = DomainSums.of(units, sample.domainCount());
    SampleFacts.Kind kind =
        Statistic.isBinary(sample.y()) && !isGap
            ? SampleFacts.Kind.PROPORTION
            : SampleFacts.Kind.OTHER;
    SampleFacts facts = design.ofDomains(units, sums.size()).facts(kind, sums, population.units());
    for (int d = 0; d < sums.size(); d++) {
      if (facts.isExact()[d]) {
        means.values()[d] = sums.get(d).estimate(0) / population.units()[d];
      }
    }
    return DirectIntervals.of(new DirectEstimates(means.values(), means.mse(), facts, null), isGap);
  }

  /** Returns each unit's d e. */
  private double[] residuals() {
    return ArrayMaths.tabulate(
        sample.count(), unit -> sample.weights()[unit] * (sample.y()[unit] - x.dot(unit, beta)));
  }

  /** Returns each domain's T⁻¹ (Σ d x − X). */
  private double[][] excess(DomainMeans population) {
    double[][] excess = new double[sample.domainCount()][x.width()];
    for (int unit = 0; unit < sample.count(); unit++) {
      x.add(excess[sample.domains()[unit]], sample.weights()[unit], unit);
    }
    for (int d = 0; d < excess.length; d++) {
      double[] covariates = basis.coordinates(population.means()[d]);
      excess[d] = products.solve(ArrayMaths.plus(excess[d], -population.units()[d], covariates));
    }
    return excess;
  }

  /**
   * Returns normal errors of the means, Σ ξ d g e / N with the {@link DesignNoise} ξ. Domains share
   * the error of B, and any strata and clusters.
   */
  public JointErrors jointErrors(DomainMeans population, UnitDesign design) {
    double[] residuals = residuals();
    double[][] excess = excess(population);
    DesignNoise noise = new DesignNoise(design);
    return (number, random) -> {
      double[] terms = noise.draw(ZigguratSampler.NormalizedGaussian.of(random)::sample);
      double[] errors = new double[excess.length];
      for (int unit = 0; unit < terms.length; unit++) {
        terms[unit] *= residuals[unit];
        errors[sample.domains()[unit]] += terms[unit];
      }
      double[] shared = x.sums(terms);
      Arrays.setAll(
          errors, d -> (errors[d] - ArrayMaths.dot(excess[d], shared)) / population.units()[d]);
      return errors;
    };
  }

  /** Estimates each domain's mean, which is its total over its N. */
  public Prediction predict(DomainMeans population, UnitDesign design) {
    int domains = sample.domainCount();
    double[] residuals = residuals();
    double[] totals = new double[domains];
    boolean[] isSampled = new boolean[domains];
    for (int unit = 0; unit < residuals.length; unit++) {
      int d = sample.domains()[unit];
      totals[d] += residuals[unit];
      isSampled[d] |= sample.weights()[unit] > 0;
    }
    double[] units = population.units();
    double[] means = new double[domains];
    Arrays.setAll(
        means,
        d -> ArrayMaths.dot(basis.coordinates(population.means()[d]), beta) + totals[d] / units[d]);
    double[][][] excess =
        Arrays.stream(excess(population))
            .map(one -> new double[][] {one})
            .toArray(double[][][]::new);
    double[][] variances =
        VarianceForm.of(design)
            .covariances(
                new VarianceForm.Residuals(
                    sample.domains(), new double[][] {residuals}, residuals, x, excess),
                Products.variances(1));
    double[] mse = new double[domains];
    Arrays.setAll(
        mse,
        d ->
            isSampled[d]
                ? DirectEstimates.usable(variances[d][0] / (units[d] * units[d]), means[d])
                : Double.NaN);
    return new Prediction(means, mse);
  }
}
