package org.saelab.estimators.spatial;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.sparse.Dissection;
import org.saelab.estimators.algebra.sparse.Elimination;
import org.saelab.estimators.algebra.sparse.SparseFactor;
import org.saelab.estimators.algebra.sparse.SparsePattern;
import org.saelab.population.InputException;

/**
 * The random part of an area-level model, as one normal vector with a sparse precision Ω. Its first
 * nodes are the areas' effects u. With periods, each row has a further node, u + w. Either way a
 * row's θ − x'β is one node. A field holds no data, so threads and refits can share it.
 *
 * <p>Its parameters δ are σ² and ρ of each {@link Effect} in turn.
 */
public final class Field {
  private static final long MOST_CELLS = 20_000_000;

  final SparsePattern areaPattern;
  final SparsePattern pattern;

  /** The order of elimination: the areas' groups, and then any groups of rows. */
  final List<int[]> groups;

  final Elimination plan;
  final List<Effect> effects = new ArrayList<>();
  final int[] areaOfRow;
  final int[] nodeOfRow;

  /**
   * Plans a field.
   *
   * @param neighbours each area's neighbours, with every link listed at both its ends
   * @param times each row's time, distinct within its area; null where each area is one row
   * @param hasTimeCorrelation whether the ρ of w is a parameter, and not held at 0
   */
  public Field(
      int[][] neighbours, int[] areaOfRow, int @Nullable [] times, boolean hasTimeCorrelation) {
    int areas = neighbours.length;
    int[][] rowsOfArea = Indices.byCode(areaOfRow, areas);
    requireRoom(neighbours, "neighbours");
    requireRoom(rowsOfArea, "periods");
    SparsePattern.Builder ofAreas = SpatialEffect.links(neighbours);
    Arrays.stream(neighbours).forEach(ofAreas::addClique);
    areaPattern = ofAreas.build();
    groups = Dissection.of(areaPattern.adjacency());
    Elimination areaPlan = new Elimination(areaPattern, groups);
    this.areaOfRow = areaOfRow.clone();
    nodeOfRow = areaOfRow.clone();
    Map<IntList, List<int[]>> series = new LinkedHashMap<>();
    pattern = times == null ? areaPattern : addRows(rowsOfArea, times, series);
    plan = times == null ? areaPlan : new Elimination(pattern, groups);
    effects.add(new SpatialEffect(neighbours, areaPlan, pattern.cells()));
    if (times != null) {
      effects.add(new TemporalEffect(pattern, series, areaOfRow.length, hasTimeCorrelation));
    }
  }

  private static void requireRoom(int[][] lists, String what) {
    if (Arrays.stream(lists).mapToLong(list -> (long) list.length * list.length).sum()
        > MOST_CELLS) {
      throw new InputException(
          "the areas have too many "
              + what
              + ": the sum of their squared numbers is past the limit of 20 million.");
    }
  }

  private SparsePattern addRows(int[][] rowsOfArea, int[] times, Map<IntList, List<int[]>> series) {
    int next = rowsOfArea.length;
    SparsePattern.Builder all = new SparsePattern.Builder(next + times.length);
    areaPattern.forEach((row, column, cell) -> all.add(row, column));
    for (int area = 0; area < rowsOfArea.length; area++) {
      int[] rows = rowsOfArea[area];
      IntArrays.unstableSort(rows, (a, b) -> Integer.compare(times[a], times[b]));
      IntList own = new IntArrayList();
      int[] nodes = new int[rows.length + 1];
      nodes[0] = area;
      for (int t = 0; t < rows.length; t++) {
        own.add(times[rows[t]] - times[rows[0]]);
        nodeOfRow[rows[t]] = next;
        nodes[t + 1] = next++;
      }
      all.addClique(nodes);
      groups.add(Arrays.copyOfRange(nodes, 1, nodes.length));
      series.computeIfAbsent(own, key -> new ArrayList<>()).add(nodes);
    }
    return all.build();
  }

  int parameters() {
    return 2 * effects.size();
  }

  /** Returns the places in δ of the variances, and of the correlations that the model has. */
  int[] freeParameters() {
    return IntStream.range(0, parameters())
        .filter(j -> isVariance(j) || effects.get(j / 2).isCorrelated())
        .toArray();
  }

  static boolean isVariance(int parameter) {
    return parameter % 2 == 0;
  }

  /** Ω at some δ, with its derivatives by each parameter, and those of log |Ω|. */
  record Precision(double[] matrix, double[][] slopes, double logDeterminant, double[] logSlopes) {}

  Precision precision(double[] delta) {
    double[] matrix = new double[pattern.cells()];
    double[][] slopes = new double[delta.length][];
    double[] logSlopes = new double[delta.length];
    double logDeterminant = 0;
    for (int j = 0; j < delta.length; j += 2) {
      Effect effect = effects.get(j / 2);
      Effect.Shape shape = effect.shape(delta[j + 1]);
      double variance = delta[j];
      ArrayMaths.add(matrix, 1 / variance, shape.matrix());
      slopes[j] = ArrayMaths.scaled(-1 / (variance * variance), shape.matrix());
      slopes[j + 1] = ArrayMaths.scaled(1 / variance, shape.slope());
      logDeterminant += shape.logDeterminant() - effect.count() * Math.log(variance);
      logSlopes[j] = -effect.count() / variance;
      logSlopes[j + 1] = shape.logSlope();
    }
    return new Precision(matrix, slopes, logDeterminant, logSlopes);
  }

  /** Returns what draws every row's effect at some δ, from standard normal variates. */
  public Function<DoubleSupplier, double[]> sampler(double... delta) {
    SparseFactor factor = new SparseFactor(plan, precision(delta).matrix());
    return normal -> ofRows(factor.draw(normal));
  }

  double[] ofRows(double[] nodes) {
    return Indices.pick(nodes, nodeOfRow);
  }

  /** Returns the rows' part of a matrix's diagonal. */
  double[] diagonal(double[] matrix) {
    return ArrayMaths.tabulate(nodeOfRow.length, row -> matrix[pattern.diagonal(nodeOfRow[row])]);
  }
}
