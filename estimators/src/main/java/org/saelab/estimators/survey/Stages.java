package org.saelab.estimators.survey;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.core.Indices;
import org.saelab.estimators.survey.variance.BalancedForm;
import org.saelab.sampling.Balance;

/**
 * A design as a tree, which grows as a file is read. Strata are at depth 0, their PSUs at depth 1,
 * and so on. The last stage may be the rows themselves, which then have no nodes: they are only
 * counted.
 */
public final class Stages {
  private final int deepest;
  private final boolean endsInRows;
  private final IntArrayList parents = new IntArrayList();
  private final IntArrayList children = new IntArrayList();
  private final DoubleArrayList fractions = new DoubleArrayList();
  private final BitSet partial = new BitSet();
  private @Nullable BalancedForm balanced;

  /**
   * Starts an empty tree.
   *
   * @param deepest the depth of the nodes that hold the rows
   * @param endsInRows whether the rows were sampled one by one within those nodes
   */
  public Stages(int deepest, boolean endsInRows) {
    this.deepest = deepest;
    this.endsInRows = endsInRows;
  }

  /** Adds a node below another, or a stratum below {@link Units#NONE}, and returns its number. */
  public int add(int parent) {
    if (parent != Units.NONE) {
      countChild(parent);
    }
    parents.add(parent);
    children.add(0);
    fractions.add(0);
    return parents.size() - 1;
  }

  /** Counts a row in one of the deepest nodes. */
  public void countChild(int node) {
    children.set(node, children.getInt(node) + 1);
  }

  /**
   * Sets the share of a node's population that was sampled. It starts at 0, as for sampling with
   * replacement.
   */
  public void setFraction(int node, double fraction) {
    fractions.set(node, fraction);
  }

  /**
   * Says that the rows were drawn within their strata by a balanced or well-spread design. The
   * units of any estimate must then be these rows, in this order. The fractions must be set.
   *
   * @param places each row's stratum, or {@link Units#NONE}
   */
  public void setBalance(
      Balance balance, double[] probabilities, int[] places, boolean isTextbook) {
    int[] strata =
        Arrays.stream(places).map(h -> h != Units.NONE && isSampled(h) ? h : nodes()).toArray();
    List<int[]> members = List.of(Indices.byCode(strata, nodes() + 1)).subList(0, nodes());
    balanced = BalancedForm.of(balance, probabilities, members, isTextbook);
  }

  /** Returns the variance of the strata that have several rows, if the design is balanced. */
  @Nullable BalancedForm balanced() {
    return balanced;
  }

  public int deepest() {
    return deepest;
  }

  public boolean endsInRows() {
    return endsInRows;
  }

  public int nodes() {
    return parents.size();
  }

  public int parent(int node) {
    return parents.getInt(node);
  }

  public int children(int node) {
    return children.getInt(node);
  }

  public double fraction(int node) {
    return fractions.getDouble(node);
  }

  public int depth(int node) {
    return parent(node) == Units.NONE ? 0 : 1 + depth(parent(node));
  }

  /** Tells whether a node's children are a sample, which adds to the variance. */
  public boolean isSampled(int node) {
    return (endsInRows || depth(node) < deepest) && fraction(node) < 1 && reach(node) > 0;
  }

  /** Tells whether a node has one child that is not all of it. */
  public boolean isLone(int node) {
    return children(node) == 1 && isSampled(node);
  }

  /** Returns the product of the sampling fractions above a node. */
  double reach(int node) {
    int parent = parent(node);
    return parent == Units.NONE ? 1 : fraction(parent) * reach(parent);
  }

  /**
   * Returns the factor of a node's squared deviations: its reach × (1 − f) n / (n − 1), with 1 for
   * 1/0.
   */
  public double factor(int node) {
    int n = children(node);
    return reach(node) * (1 - fraction(node)) * n / Math.max(1, n - 1);
  }

  /** Says that a stratum has units that the sample lacks, even if its rows are all certainties. */
  public void markPartial(int stratum) {
    partial.set(stratum);
  }

  boolean isPartial(int stratum) {
    return partial.get(stratum);
  }

  /** Returns the stratum that holds a node. */
  public int stratum(int node) {
    return parent(node) == Units.NONE ? node : stratum(parent(node));
  }

  /** Returns the nodes that have one child that is not all of them. */
  public IntStream loneNodes() {
    return IntStream.range(0, nodes()).filter(this::isLone);
  }
}
