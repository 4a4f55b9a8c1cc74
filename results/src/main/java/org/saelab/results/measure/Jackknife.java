package org.saelab.results.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * One estimator's figures, with Monte Carlo errors from a jackknife over blocks:
 *
 * <pre>MCSE² = Σ_j (1 − m_j / N) (θ_(j) − θ)²</pre>
 *
 * <p>θ is the figure from all N replicates, and θ_(j) the figure without the m_j of block j. For a
 * mean this is unbiased whatever the blocks' sizes, and with blocks of one it is s² / N. Whole
 * replicates are left out, so the correlation between domains is accounted for.
 */
public final class Jackknife {
  /** A change below this share of a figure is rounding error from subtracting sums. */
  private static final double ROUNDING = 1e-11;

  /** A measure's values, and the sums of weighted squared changes so far. */
  private record Line(
      Measure measure,
      double[] cells,
      double[] groups,
      double[] cellSquares,
      double[] groupSquares) {}

  private final Layout layout;
  private final Tally total;
  private final List<Line> lines = new ArrayList<>();
  private final Map<String, double[]> whole = new LinkedHashMap<>();
  private final Map<String, double[]> lastWithout = new HashMap<>();

  /** Starts from the tally of the whole run; each block is then passed to {@link #leaveOut}. */
  public Jackknife(Layout layout, List<Measure> measures, Tally total) {
    this.layout = layout;
    this.total = total;
    for (Measure measure : measures) {
      if (total.fits() > 0 && !measure.terms().stream().allMatch(total::has)) {
        continue;
      }
      double[] cells = MeasureValues.evaluate(measure.formula(), columns(measure, total::sum));
      double[] groups =
          groupValues(
              measure,
              cells,
              cells,
              total::sum,
              term -> MeasureValues.groupSums(layout.groups(), total.sum(term)));
      whole.put(measure.name(), groups);
      lines.add(
          new Line(measure, cells, groups, new double[cells.length], new double[groups.length]));
    }
  }

  /** Takes account of one block. */
  public void leaveOut(Tally block) {
    Map<String, double[]> rest = new HashMap<>();
    Map<String, double[]> groupRest = new HashMap<>();
    Function<Term, double[]> byCell =
        term -> rest.computeIfAbsent(term.name(), name -> minus(total.sum(term), block.sum(term)));
    Function<Term, double[]> byGroup =
        term ->
            groupRest.computeIfAbsent(
                term.name(), name -> MeasureValues.groupSums(layout.groups(), byCell.apply(term)));
    double weight = 1 - (double) block.fits() / total.fits();
    double[] groupWeights = new double[layout.groups().size()];
    Arrays.fill(groupWeights, weight);
    double[] counts = total.sum(Terms.COUNT);
    double[] countsLeft = byCell.apply(Terms.COUNT);
    double[] cellWeights = new double[counts.length];
    Arrays.setAll(
        cellWeights, cell -> countsLeft[cell] > 0 ? countsLeft[cell] / counts[cell] : weight);
    for (Line line : lines) {
      double[] cells =
          MeasureValues.evaluate(line.measure().formula(), columns(line.measure(), byCell));
      addChanges(line.cellSquares(), cells, line.cells(), cellWeights);
      double[] groups = groupValues(line.measure(), cells, line.cells(), byCell, byGroup);
      lastWithout.put(line.measure().name(), groups);
      addChanges(line.groupSquares(), groups, line.groups(), groupWeights);
    }
  }

  /** Gives the figures of one group, measure by measure. */
  public void group(int group, BiConsumer<String, Figure> sink) {
    int[] cells = layout.groups().get(group).cells();
    int cell = cells.length == 0 ? 0 : cells[0];
    int replicates = total.fits() - count(Terms.UNFITTED, cell);
    for (Line line : lines) {
      if (line.measure().isFor(layout.groups().get(group).name())) {
        sink.accept(
            line.measure().name(),
            figure(line.groups()[group], Math.sqrt(line.groupSquares()[group]), replicates, cell));
      }
    }
  }

  /** Gives the figures of one cell, measure by measure. */
  public void cell(int cell, BiConsumer<String, Figure> sink) {
    int replicates = Math.min(count(Terms.COUNT, cell), total.fits());
    for (Line line : lines) {
      if (!line.measure().isForDomains()) {
        continue;
      }
      double error = Math.sqrt(line.cellSquares()[cell]);
      Measure.Formula floor = line.measure().leastError();
      if (floor != null && replicates > 1) {
        double least =
            floor.of(
                line.measure().terms().stream()
                    .mapToDouble(term -> total.sum(term)[cell])
                    .toArray());
        error = error > least ? error : least;
      }
      sink.accept(line.measure().name(), figure(line.cells()[cell], error, replicates, cell));
    }
  }

  Set<String> measures() {
    return whole.keySet();
  }

  /** Returns a measure by group: from the whole run, or without the block last left out. */
  double[] groupValues(String measure, boolean without) {
    return Objects.requireNonNull((without ? lastWithout : whole).get(measure));
  }

  int fits() {
    return total.fits();
  }

  private int count(Term term, int cell) {
    return total.has(term) ? (int) total.sum(term)[cell] : 0;
  }

  /** The failures are those for the variable of a cell. */
  private Figure figure(double value, double error, int replicates, int cell) {
    boolean known = !Double.isNaN(value) && total.fits() > 1;
    int failures = total.failureCount() - count(Terms.SPARED, cell);
    return new Figure(value, known ? error : Double.NaN, replicates, failures);
  }

  private double[] groupValues(
      Measure measure,
      double[] cells,
      double[] whole,
      Function<Term, double[]> cellSums,
      Function<Term, double[]> groupSums) {
    if (!measure.isAveraged()) {
      return MeasureValues.evaluate(measure.formula(), columns(measure, groupSums));
    }
    double[] means = MeasureValues.groupMeans(layout.groups(), cells, whole);
    for (int g = 0; g < means.length; g++) {
      if (layout.groups().get(g).runs() > 1) {
        means[g] = MeasureValues.joinedMean(layout.groups().get(g), measure, cellSums, total::sum);
      }
    }
    return means;
  }

  private static double[][] columns(Measure measure, Function<Term, double[]> sums) {
    return measure.terms().stream().map(sums).toArray(double[][]::new);
  }

  private static void addChanges(
      double[] squares, double[] without, double[] whole, double[] weights) {
    for (int i = 0; i < squares.length; i++) {
      double change = without[i] - whole[i];
      if (!(Math.abs(change) <= ROUNDING * Math.abs(whole[i]))) {
        squares[i] += weights[i] * change * change;
      }
    }
  }

  private static double[] minus(double[] whole, double[] part) {
    double[] rest = new double[whole.length];
    for (int i = 0; i < rest.length; i++) {
      rest[i] = whole[i] - part[i];
    }
    return rest;
  }
}
