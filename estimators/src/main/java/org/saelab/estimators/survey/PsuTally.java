package org.saelab.estimators.survey;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Counts each domain's PSUs, to find its {@link DomainDesign}. A certainty adds no variance, so it
 * does not count, and if it was subsampled it stands as a stratum of its own.
 *
 * <p>A domain has k PSUs in H strata, and k_h of stratum h's n_h. Its degrees of freedom are k − H.
 * That is far too few for a domain with one PSU or so in each of many large strata, where centring
 * on the strata's means costs next to nothing. So if it is below half of
 *
 * <pre>k − 1 − Σ (k_h / n_h) (1 − k_h / k),   or for a total   k − Σ k_h / n_h,</pre>
 *
 * <p>which is the rank that the centring leaves, then that is used.
 *
 * <p>The residuals of a mean or a ratio are centred on the domain's own estimate, which makes its
 * variance too small. Let a be a PSU's share of the domain's Σ w x, and let its errors be
 * independent, with variances s = Σ w² |x| that add up to S. The inflation is the true variance Σ
 * (1 − f) s over the estimator's expectation, which is less than that by
 *
 * <pre>Σ_h (1 − f) n / (n − 1) [Σ a (2 s − a S) − a_h (2 s_h − a_h S) / n]</pre>
 *
 * <p>It is 1 for whole strata whose PSUs have equal weights, and nearly k / (k − 1) for k such PSUs
 * of a large stratum.
 */
final class PsuTally {
  // The sums that a node holds over its children.
  private static final int WEIGHTED = 0;
  private static final int A = 1;
  private static final int S = 2;
  private static final int AA = 3;
  private static final int AS = 4;
  private static final int UNCERTAIN = 5;
  private static final int WIDTH = 6;

  /** A weight or an inflation this near to 1 is 1, but for rounding. */
  private static final double ROUNDING = 1e-6;

  private final Stages stages;
  private final LonePsu policy;
  private final NodeCells deepest = new NodeCells(WIDTH, null);
  private final double[] terms = new double[WIDTH];
  private boolean isRatio;

  PsuTally(Stages stages, LonePsu policy) {
    this.stages = stages;
    this.policy = policy;
  }

  void add(Units units) {
    double[] denominators = units.x();
    isRatio = denominators != null;
    for (int unit = 0; unit < units.count(); unit++) {
      if (units.domains()[unit] != Units.NONE) {
        double w = units.weights()[unit];
        double x = denominators == null ? 1 : denominators[unit];
        setTerms(w != 0, w * x, w * w * Math.abs(x), Math.abs(w - 1) > ROUNDING);
        deepest.add(units.places()[unit], units.domains()[unit], terms);
      }
    }
  }

  private void setTerms(boolean hasWeight, double a, double s, boolean isUncertain) {
    terms[WEIGHTED] = hasWeight ? 1 : 0;
    terms[A] = a;
    terms[S] = s;
    terms[AA] = a * a;
    terms[AS] = a * s;
    terms[UNCERTAIN] = isUncertain ? 1 : 0;
  }

  /** Returns the design, once all units are added and the sampling fractions are set. */
  DomainDesign design(int domainCount) {
    Domain[] domains = new Domain[domainCount];
    Arrays.setAll(domains, d -> new Domain());
    NodeCells cells = deepest;
    for (int depth = stages.deepest(); depth > 0; depth--) {
      NodeCells above = new NodeCells(WIDTH, null);
      for (int cell = 0; cell < cells.size(); cell++) {
        addIfStratum(domains[cells.domain(cell)], cells, cell);
        setTerms(
            cells.sum(cell, WEIGHTED) > 0,
            cells.sum(cell, A),
            cells.sum(cell, S),
            isUncertain(cells, cell));
        above.add(stages.parent(cells.node(cell)), cells.domain(cell), terms);
      }
      cells = above;
    }
    DomainDesign design = DomainDesign.blank(domainCount);
    for (int cell = 0; cell < cells.size(); cell++) {
      Domain domain = domains[cells.domain(cell)];
      addIfStratum(domain, cells, cell);
      domain.denominator += cells.sum(cell, A);
      domain.isSampled |= cells.sum(cell, WEIGHTED) > 0;
      domain.isUncertain |= isUncertain(cells, cell);
      design.nominalDegrees()[cells.domain(cell)] += cells.count(cell) - 1;
    }
    for (int d = 0; d < domainCount; d++) {
      design.isCertain()[d] = domains[d].isSampled && !domains[d].isUncertain;
      domains[d].describe(design, d, isRatio);
    }
    markEnumerated(design, cells);
    return design;
  }

  private boolean isUncertain(NodeCells cells, int cell) {
    return cells.sum(cell, UNCERTAIN) > 0 || stages.isSampled(cells.node(cell));
  }

  /**
   * A take-all stratum that also holds a domain with sampled units shows that domains cut across
   * the strata. Its other domains may then have units that were not drawn.
   */
  private void markEnumerated(DomainDesign design, NodeCells strata) {
    BitSet shared = new BitSet();
    for (int cell = 0; cell < strata.size(); cell++) {
      if (!design.isCertain()[strata.domain(cell)] || stages.isPartial(strata.node(cell))) {
        shared.set(strata.node(cell));
      }
    }
    Arrays.fill(design.isEnumerated(), true);
    for (int cell = 0; cell < strata.size(); cell++) {
      design.isEnumerated()[strata.domain(cell)] &= !shared.get(strata.node(cell));
    }
    for (int d = 0; d < design.isCertain().length; d++) {
      design.isEnumerated()[d] &= design.isCertain()[d];
    }
  }

  /** Counts a node whose children are the first that were sampled on the way down. */
  private void addIfStratum(Domain domain, NodeCells cells, int cell) {
    int node = cells.node(cell);
    boolean addsNothing = stages.isLone(node) && !policy.addsOwnSquare();
    double k = cells.sum(cell, WEIGHTED);
    if (k == 0 || addsNothing || !stages.isSampled(node) || stages.reach(node) < 1) {
      return;
    }
    double centring = stages.isLone(node) ? 0 : 1.0 / stages.children(node);
    double factor = stages.factor(node);
    double a = cells.sum(cell, A);
    double s = cells.sum(cell, S);
    domain.psus += k;
    domain.strata++;
    domain.shares += centring * k;
    domain.squaredShares += centring * k * k;
    domain.errors += s;
    domain.variance += factor * (1 - centring) * s;
    domain.crossed += factor * (cells.sum(cell, AS) - centring * a * s);
    domain.squared += factor * (cells.sum(cell, AA) - centring * a * a);
  }

  /** One domain's sums over its strata. */
  private static final class Domain {
    boolean isSampled;
    boolean isUncertain;
    double denominator;
    double psus;
    double strata;
    double shares;
    double squaredShares;
    double errors;
    double variance;
    double crossed;
    double squared;

    void describe(DomainDesign design, int row, boolean isRatio) {
      double expected =
          isRatio
              ? variance - (2 * crossed - errors * squared / denominator) / denominator
              : variance;
      if (!(expected > 1e-12 * variance)) {
        return;
      }
      double rank = psus - shares - (isRatio ? 1 - squaredShares / psus : 0);
      double usual = psus - strata;
      design.degrees()[row] = Math.max(1, usual >= rank / 2 ? usual : Math.rint(rank));
      design.inflations()[row] = variance > (1 + ROUNDING) * expected ? variance / expected : 1;
    }
  }
}
