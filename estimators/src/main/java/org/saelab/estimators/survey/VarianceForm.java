package org.saelab.estimators.survey;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.core.Indices;
import org.saelab.estimators.survey.variance.BalancedForm;
import org.saelab.population.InputException;

/**
 * A design's variance of a total, as a quadratic form in the units' weighted values z. Each stage's
 * f Σ (Z − Z̄)² is f Σ Z² − (f / n) (Σ Z)², so the whole is a sum of squared totals of groups, each
 * with a coefficient. That lets the variances of many domains' residuals share their work, although
 * no residual is zero outside its domain. A balanced design's {@link BalancedForm} takes the place
 * of its strata's terms.
 *
 * <p>{@link Linearisation} gives the same variance in one pass over a file too large for memory,
 * but only of values that are zero outside their domain. Both take each f from {@link Stages}.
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
  public record Residuals(
      int[] domains,
      double[][] own,
      double[] multipliers,
      SparseRows x,
      double[][][] coefficients) {}

  private final List<Level> levels = new ArrayList<>();

  /** A balanced design's groups, which overlap and give their units loadings. */
  private final List<BalancedForm.Group> loaded = new ArrayList<>();

  private VarianceForm() {}

  /** Returns the form of a design. */
  public static VarianceForm of(UnitDesign design) {
    IntToDoubleFunction factors = factors(design);
    VarianceForm form = new VarianceForm();
    for (UnitDesign.Stage stage : design.byStage()) {
      form.addStage(stage, design.stages(), factors);
    }
    BalancedForm balanced = design.stages().balanced();
    if (balanced != null) {
      double raised = raised(design);
      form.levels.add(
          new Level(null, Arrays.stream(balanced.diagonal()).map(d -> raised * d).toArray()));
      for (BalancedForm.Group group : balanced.groups()) {
        form.loaded.add(
            new BalancedForm.Group(group.units(), group.loadings(), raised * group.coefficient()));
      }
    }
    return form;
  }

  /** Returns each node's f, which is 0 where a balanced design's form stands in. */
  static IntToDoubleFunction factors(UnitDesign design) {
    Stages stages = design.stages();
    double raised = raised(design);
    return node ->
        stages.isSampled(node)
                && (stages.isLone(node)
                    ? design.policy() == LonePsu.ADJUST
                    : stages.balanced() == null)
            ? stages.factor(node) * (stages.depth(node) == 0 ? raised : 1)
            : 0;
  }

  /** Returns the factor by which the other strata make up for those of one PSU. */
  static double raised(UnitDesign design) {
    Stages stages = design.stages();
    LonePsu policy = design.policy();
    int[] strata =
        IntStream.range(0, stages.nodes()).filter(node -> stages.depth(node) == 0).toArray();
    long lone = Arrays.stream(strata).filter(stages::isLone).count();
    if (policy == LonePsu.GRAND_MEAN && lone > 0) {
      throw new InputException(
          "--lone-psu grand-mean does not apply to calibrated or regression estimates"
              + (stages.balanced() == null ? "" : ", nor to a balanced or well-spread design")
              + ". Their"
              + " residuals have a mean near 0, so adjust does much the same.");
    }
    return policy == LonePsu.AVERAGE ? (double) strata.length / (strata.length - lone) : 1;
  }

  private void addStage(UnitDesign.Stage stage, Stages stages, IntToDoubleFunction factors) {
    int[] parents = stage.parents();
    int[] clusters = stage.clusters();
    int[][] ofParents = members(parents);
    double[] parentFactors = new double[ofParents.length];
    Arrays.setAll(
        parentFactors, parent -> ofParents[parent].length == 0 ? 0 : factors.applyAsDouble(parent));
    int[][] ofClusters = clusters == null ? null : members(clusters);
    double[] coefficients = new double[ofClusters == null ? parents.length : ofClusters.length];
    for (int unit = 0; unit < parents.length; unit++) {
      if (parents[unit] != Units.NONE) {
        coefficients[stage.drawn(unit)] = parentFactors[parents[unit]];
      }
    }
    levels.add(new Level(ofClusters, coefficients));
    // A lone cluster that counts is not centred.
    Arrays.setAll(
        parentFactors,
        parent ->
            parentFactors[parent] == 0 || stages.children(parent) == 1
                ? 0
                : -parentFactors[parent] / stages.children(parent));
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

  /**
   * Returns the row-major covariance matrix of some domains' totals of z.
   *
   * @param rows each unit's row of the matrix, or {@link Units#NONE}
   */
  double[] betweenDomains(int[] rows, int size, double[] z) {
    double[] matrix = new double[size * size];
    for (Level level : levels) {
      int[][] members = level.members();
      for (int group = 0; group < level.coefficients().length; group++) {
        int[] units = members == null ? new int[] {group} : members[group];
        addGroup(matrix, size, totals(units, null, rows, z), level.coefficients()[group]);
      }
    }
    for (BalancedForm.Group group : loaded) {
      addGroup(matrix, size, totals(group.units(), group.loadings(), rows, z), group.coefficient());
    }
    return matrix;
  }

  private static Int2DoubleOpenHashMap totals(
      int[] units, double @Nullable [] loadings, int[] rows, double[] z) {
    Int2DoubleOpenHashMap totals = new Int2DoubleOpenHashMap(2);
    for (int i = 0; i < units.length; i++) {
      if (rows[units[i]] != Units.NONE) {
        totals.addTo(rows[units[i]], (loadings == null ? 1 : loadings[i]) * z[units[i]]);
      }
    }
    return totals;
  }

  private static void addGroup(
      double[] matrix, int size, Int2DoubleOpenHashMap totals, double coefficient) {
    int[] present = totals.keySet().toIntArray();
    double[] sums = Arrays.stream(present).mapToDouble(totals::get).toArray();
    for (int a = 0; a < present.length; a++) {
      for (int b = 0; b < present.length; b++) {
        matrix[present[a] * size + present[b]] += coefficient * (sums[a] * sums[b]);
      }
    }
  }

  /** Returns the covariances of the domains' totals of values that are given by variable. */
  double[][] ofTotals(int[] domains, int domainCount, double[][] z, Products products) {
    return covariances(
        new Residuals(
            domains,
            z,
            new double[domains.length],
            SparseRows.of(new double[0][], domains.length),
            new double[domainCount][z.length][0]),
        products);
  }

  /** Returns the covariances of the totals of z, by domain and pair of variables. */
  public double[][] covariances(Residuals z, Products products) {
    FormSums sums = new FormSums(z, products);
    for (Level level : levels) {
      int[][] members = level.members();
      if (members == null) {
        sums.addUnits(level.coefficients());
      } else {
        for (int group = 0; group < members.length; group++) {
          sums.addGroup(members[group], null, level.coefficients()[group]);
        }
      }
    }
    loaded.forEach(group -> sums.addGroup(group.units(), group.loadings(), group.coefficient()));
    return sums.covariances(ROUNDING);
  }
}
