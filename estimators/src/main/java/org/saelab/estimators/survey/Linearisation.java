package org.saelab.estimators.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.ArrayMaths;

/**
 * Variances by linearisation, over any number of stages (Särndal, Swensson and Wretman 1992,
 * section 4.4). A node with n sampled children, whose totals of the weighted influences are Z, adds
 *
 * <pre>F (1 − f) n / (n − 1) Σ (Z − Z̄)²</pre>
 *
 * <p>where f is its sampling fraction and F the product of those above it. A child outside the
 * domain has Z = 0. The sample is gone through twice: for the estimates, and for the influences.
 * That of a balanced design is held in memory instead, for its {@link VarianceForm}.
 */
public record Linearisation(Stages stages, LonePsu policy) implements SurveyEstimates.Method {
  @Override
  public SurveyEstimates estimate(Units.Source sample, Products products) {
    List<DomainSums> sums = new ArrayList<>();
    PsuTally tally = new PsuTally(stages, policy);
    sample.forEach(
        units -> {
          DomainSums.add(units, sums);
          tally.add(units);
        });
    // A file's design is known only after a pass.
    if (stages.balanced() != null) {
      return balanced(sample.joined(), sums, products);
    }
    SurveyEstimates estimates = SurveyEstimates.start(sums, products, tally.design(sums.size()));
    NodeCells deepest = new NodeCells(products.variables(), stages.endsInRows() ? products : null);
    sample.forEach(units -> addInfluences(units, sums, deepest));
    NodeCells cells = deepest;
    for (int depth = stages.deepest(); depth > 0; depth--) {
      NodeCells above = new NodeCells(products.variables(), products);
      for (int cell = 0; cell < cells.size(); cell++) {
        addLaterStage(estimates, cells, cell);
        above.add(stages.parent(cells.node(cell)), cells.domain(cell), cells.sums(cell));
      }
      cells = above;
    }
    addFirstStage(estimates, cells);
    return estimates;
  }

  private SurveyEstimates balanced(Units units, List<DomainSums> sums, Products products) {
    double[][] z = new double[products.variables()][units.count()];
    for (int unit = 0; unit < units.count(); unit++) {
      int domain = units.domains()[unit];
      for (int a = 0; domain != Units.NONE && a < z.length; a++) {
        z[a][unit] = units.weights()[unit] * sums.get(domain).influence(units, unit, a);
      }
    }
    UnitDesign design = new UnitDesign(stages, units.places(), policy);
    return new SurveyEstimates(
        sums,
        products,
        VarianceForm.of(design).ofTotals(units.domains(), sums.size(), z, products),
        new double[sums.size()],
        design.ofDomains(units, sums.size()));
  }

  /** Tells whether some stratum of one PSU adds to the variances. */
  boolean countsLonePsus() {
    return policy != LonePsu.CERTAIN && stages.loneNodes().findAny().isPresent();
  }

  /**
   * Returns the row-major covariance matrix of some domains' estimates of one variable. The
   * policies that differ by domain give the variances, and the correlations are then those of
   * ADJUST.
   */
  public double[] betweenDomains(Units units, int[] domains) {
    int size = domains.length;
    List<DomainSums> sums = DomainSums.of(units, Arrays.stream(domains).max().orElse(0) + 1);
    int[] rowOfDomain = new int[sums.size()];
    Arrays.fill(rowOfDomain, Units.NONE);
    for (int row = 0; row < size; row++) {
      rowOfDomain[domains[row]] = row;
    }
    int[] rows = Indices.pick(rowOfDomain, units.domains());
    double[] z = new double[rows.length];
    Arrays.setAll(
        z,
        unit -> units.weights()[unit] * sums.get(units.domains()[unit]).influence(units, unit, 0));
    boolean isByDomain = policy == LonePsu.AVERAGE || policy == LonePsu.GRAND_MEAN;
    UnitDesign design =
        new UnitDesign(stages, units.places(), isByDomain ? LonePsu.ADJUST : policy);
    double[] matrix = VarianceForm.of(design).betweenDomains(rows, size, z);
    if (isByDomain) {
      double[][] own = estimate(units.asSource(), Products.variances(1)).covariances();
      double[] scales = new double[size];
      Arrays.setAll(
          scales,
          row ->
              matrix[row * (size + 1)] > 0
                  ? Math.sqrt(own[domains[row]][0] / matrix[row * (size + 1)])
                  : 0);
      Arrays.setAll(matrix, at -> matrix[at] * (scales[at / size] * scales[at % size]));
    }
    return matrix;
  }

  private static void addInfluences(Units units, List<DomainSums> sums, NodeCells cells) {
    double[] z = new double[units.y().length];
    for (int unit = 0; unit < units.count(); unit++) {
      int domain = units.domains()[unit];
      if (domain != Units.NONE) {
        for (int a = 0; a < z.length; a++) {
          z[a] = units.weights()[unit] * sums.get(domain).influence(units, unit, a);
        }
        cells.add(units.places()[unit], domain, z);
      }
    }
  }

  /**
   * Within a PSU there are no other strata to average, so only ADJUST lets a lone unit add
   * anything.
   */
  private void addLaterStage(SurveyEstimates estimates, NodeCells cells, int cell) {
    int node = cells.node(cell);
    double[] covariances = estimates.covariances()[cells.domain(cell)];
    if (stages.isLone(node) && policy == LonePsu.ADJUST) {
      estimates.products().add(covariances, stages.factor(node), cells.sums(cell));
    } else if (stages.isSampled(node)) {
      addSpread(covariances, estimates.products(), cells, cell);
    }
  }

  private void addFirstStage(SurveyEstimates estimates, NodeCells strata) {
    Products products = estimates.products();
    int domains = estimates.sums().size();
    Touched[] touched = new Touched[domains];
    Arrays.setAll(touched, domain -> new Touched(products.variables()));
    for (int cell = 0; cell < strata.size(); cell++) {
      touched[strata.domain(cell)].add(stages, strata, cell);
    }
    double[][] firstStage = new double[domains][products.count()];
    for (int cell = 0; cell < strata.size(); cell++) {
      int stratum = strata.node(cell);
      int domain = strata.domain(cell);
      if (!stages.isLone(stratum)) {
        addSpread(firstStage[domain], products, strata, cell);
      } else if (policy.addsOwnSquare()) {
        double[] total = strata.sums(cell);
        double[] gap = policy == LonePsu.ADJUST ? total : touched[domain].centred(total);
        products.add(firstStage[domain], stages.factor(stratum), gap);
      }
    }
    for (int domain = 0; domain < domains; domain++) {
      double raised = policy == LonePsu.AVERAGE ? touched[domain].strataForEachUsable() : 1;
      ArrayMaths.add(estimates.covariances()[domain], raised, firstStage[domain]);
    }
  }

  /**
   * With k of the n children in the domain, the zeros add (n − k) / (n k) × (Σ Z)² to the spread of
   * the k.
   */
  private void addSpread(double[] covariances, Products products, NodeCells cells, int cell) {
    double n = stages.children(cells.node(cell));
    double k = cells.count(cell);
    double factor = stages.factor(cells.node(cell));
    for (int pair = 0; pair < covariances.length; pair++) {
      double ofSums =
          cells.sum(cell, products.first()[pair]) * cells.sum(cell, products.second()[pair]);
      covariances[pair] += factor * (cells.product(cell, pair) + ofSums * (n - k) / (n * k));
    }
  }

  /**
   * The strata in which a domain has units. As in R's survey package, the policies look at these
   * alone.
   */
  private static final class Touched {
    private final double[] totals;
    private double psus;
    private double strata;
    private double lone;

    Touched(int variables) {
      totals = new double[variables];
    }

    void add(Stages stages, NodeCells cells, int cell) {
      Arrays.setAll(totals, a -> totals[a] + cells.sum(cell, a));
      psus += stages.children(cells.node(cell));
      strata++;
      lone += stages.isLone(cells.node(cell)) ? 1 : 0;
    }

    double strataForEachUsable() {
      return strata / (strata - lone);
    }

    double[] centred(double[] total) {
      Arrays.setAll(total, a -> total[a] - totals[a] / psus);
      return total;
    }
  }
}
