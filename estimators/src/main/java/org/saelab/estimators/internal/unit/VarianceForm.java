package org.saelab.estimators.internal.unit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.direct.DomainEstimator.LonePsu;
import org.saelab.estimators.internal.survey.Products;
import org.saelab.estimators.internal.survey.Stages;
import org.saelab.estimators.internal.survey.Units;
import org.saelab.population.Indices;
import org.saelab.population.InputException;
import org.saelab.sampling.replicate.Clusters;

/**
 * A design's variance of a total, as a quadratic form in the units' weighted values z. Each stage's
 * f Σ (Z − Z̄)² is f Σ Z² − (f / n) (Σ Z)², so the whole is a sum of squared totals of groups, each
 * with a coefficient. That lets the variances of many domains' residuals share their work, although
 * no residual is zero outside its domain.
 */
public final class VarianceForm {
  /** What is left of a variance's terms below this share of them is rounding error. */
  private static final double ROUNDING = 1e-11;

  /**
   * A way to group the units.
   *
   * @param members each group's units; null where each unit is a group
   */
  private record Level(int @Nullable [][] members, double[] coefficients) {}

  /**
   * Values z = a 1(in the domain) − b x'c, for each domain and variable.
   *
   * @param own a, by variable and unit
   * @param multipliers b, by unit
   * @param coefficients c, by domain and variable
   */
  record Residuals(
      int[] domains,
      double[][] own,
      double[] multipliers,
      SparseRows x,
      double[][][] coefficients) {}

  private final List<Level> levels = new ArrayList<>();

  private VarianceForm() {}

  /**
   * Returns the form of a study's sample. A lone PSU adds its squared total, and a lone unit within
   * one adds nothing.
   */
  public static VarianceForm of(List<Clusters> stages, int units) {
    VarianceForm form = new VarianceForm();
    for (Clusters stage : stages) {
      boolean isFirst = form.levels.isEmpty();
      IntUnaryOperator children = h -> stage.members(h).length;
      form.addStage(
          IntStream.range(0, units).map(stage::of).toArray(),
          IntStream.range(0, units).map(unit -> stage.stratum(stage.of(unit))).toArray(),
          children,
          h ->
              children.applyAsInt(h) == 1 && !isFirst
                  ? 0
                  : stage.unsampledShare(h)
                      * children.applyAsInt(h)
                      / Math.max(1, children.applyAsInt(h) - 1));
    }
    return form;
  }

  /**
   * Returns the form of a file's design, given each unit's place in it. Rows that are not among the
   * units count as zeros.
   */
  public static VarianceForm of(Stages stages, int[] places, LonePsu policy) {
    int[] strata =
        IntStream.range(0, stages.nodes()).filter(node -> stages.depth(node) == 0).toArray();
    long lone = Arrays.stream(strata).filter(stages::isLone).count();
    if (policy == LonePsu.GRAND_MEAN && lone > 0) {
      throw new InputException(
          "--lone-psu grand-mean does not apply to calibrated or regression estimates. Their"
              + " residuals have a mean near 0, so adjust does much the same.");
    }
    double raised = policy == LonePsu.AVERAGE ? (double) strata.length / (strata.length - lone) : 1;
    IntToDoubleFunction factors =
        node ->
            !stages.isSampled(node) || (stages.isLone(node) && policy != LonePsu.ADJUST)
                ? 0
                : stages.factor(node) * (stages.depth(node) == 0 ? raised : 1);
    VarianceForm form = new VarianceForm();
    if (stages.endsInRows()) {
      form.addStage(null, places, stages::children, factors);
    }
    int[] nodes = places;
    for (int depth = stages.deepest(); depth > 0; depth--) {
      int[] parents =
          Arrays.stream(nodes)
              .map(node -> node == Units.NONE ? node : stages.parent(node))
              .toArray();
      form.addStage(nodes, parents, stages::children, factors);
      nodes = parents;
    }
    return form;
  }

  /**
   * Takes each unit's cluster, or null if it is its own, and the parent within which that was
   * drawn.
   */
  private void addStage(
      int @Nullable [] clusters,
      int[] parents,
      IntUnaryOperator children,
      IntToDoubleFunction factors) {
    int[][] ofParents = members(parents);
    double[] parentFactors = new double[ofParents.length];
    Arrays.setAll(
        parentFactors, parent -> ofParents[parent].length == 0 ? 0 : factors.applyAsDouble(parent));
    int[][] ofClusters = clusters == null ? null : members(clusters);
    double[] coefficients = new double[ofClusters == null ? parents.length : ofClusters.length];
    for (int unit = 0; unit < parents.length; unit++) {
      if (parents[unit] != Units.NONE) {
        coefficients[clusters == null ? unit : clusters[unit]] = parentFactors[parents[unit]];
      }
    }
    levels.add(new Level(ofClusters, coefficients));
    // A lone cluster that counts is not centred.
    Arrays.setAll(
        parentFactors,
        parent ->
            parentFactors[parent] == 0 || children.applyAsInt(parent) == 1
                ? 0
                : -parentFactors[parent] / children.applyAsInt(parent));
    levels.add(new Level(ofParents, parentFactors));
  }

  private static int[][] members(int[] groups) {
    int[] raised = new int[groups.length];
    int count = 1;
    for (int unit = 0; unit < groups.length; unit++) {
      raised[unit] = groups[unit] + 1;
      count = Math.max(count, raised[unit] + 1);
    }
    return Arrays.copyOfRange(Indices.byCode(raised, count), 1, count);
  }

  /** Returns the variance of each domain's total of some values, which are 0 outside it. */
  public double[] variances(int[] domains, int domainCount, double[] values) {
    SparseRows none = SparseRows.of(new double[0][], values.length);
    return Arrays.stream(
            covariances(
                new Residuals(
                    domains, new double[][] {values}, values, none, new double[domainCount][1][0]),
                Products.variances(1)))
        .mapToDouble(ofDomain -> ofDomain[0])
        .toArray();
  }

  /** Returns the covariances of the totals of z, by domain and pair of variables. */
  double[][] covariances(Residuals z, Products products) {
    FormSums sums = new FormSums(z, products);
    for (Level level : levels) {
      int[][] members = level.members();
      if (members == null) {
        sums.addUnits(level.coefficients());
      } else {
        for (int group = 0; group < members.length; group++) {
          sums.addGroup(members[group], level.coefficients()[group]);
        }
      }
    }
    return sums.covariances(ROUNDING);
  }
}
