package org.saelab.estimators.survey;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.indicator.Statistic;

/**
 * A batch of sampled units.
 *
 * @param domains each unit's domain, or {@link #NONE} for one that is in the design alone
 * @param places each unit's deepest node in the {@link Stages}, or {@link #NONE}
 * @param y by variable, then unit
 * @param x the denominators, or null for totals
 * @param replicates by unit, its full replicate weights; empty if the file has none
 */
public record Units(
    int[] domains,
    int[] places,
    double[] weights,
    double[][] y,
    double @Nullable [] x,
    double[][] replicates) {
  /** Stands for no domain, or for no place in the design. */
  public static final int NONE = -1;

  /** Units that can be gone through any number of times, always in the same order. */
  public interface Source {
    void forEach(Consumer<Units> action);

    /** Returns all the units as one batch. */
    default Units joined() {
      List<Units> batches = new ArrayList<>();
      forEach(batches::add);
      return Units.joined(batches);
    }

    default Source map(UnaryOperator<Units> change) {
      return action -> forEach(units -> action.accept(change.apply(units)));
    }
  }

  /** Returns units whose design is in replicate weights that are made elsewhere. */
  public static Units withoutDesign(
      int[] domains, double[] weights, double[][] y, double @Nullable [] x) {
    return new Units(domains, new int[domains.length], weights, y, x, new double[0][]);
  }

  /** Returns some batches, of which there is at least one, as one. */
  private static Units joined(List<Units> batches) {
    if (batches.size() == 1) {
      return batches.get(0);
    }
    IntArrayList domains = new IntArrayList();
    IntArrayList places = new IntArrayList();
    for (Units batch : batches) {
      domains.addElements(domains.size(), batch.domains);
      places.addElements(places.size(), batch.places);
    }
    double[][] y = new double[batches.get(0).y.length][];
    Arrays.setAll(y, a -> joined(batches, batch -> batch.y[a]));
    return new Units(
        domains.toIntArray(),
        places.toIntArray(),
        joined(batches, Units::weights),
        y,
        batches.get(0).x == null ? null : joined(batches, batch -> Objects.requireNonNull(batch.x)),
        batches.stream()
            .flatMap(batch -> Arrays.stream(batch.replicates))
            .toArray(double[][]::new));
  }

  private static double[] joined(List<Units> batches, Function<Units, double[]> column) {
    DoubleArrayList all = new DoubleArrayList();
    batches.forEach(batch -> all.addElements(all.size(), column.apply(batch)));
    return all.toDoubleArray();
  }

  public int count() {
    return domains.length;
  }

  public Units withDomains(int[] others) {
    return new Units(others, places, weights, y, x, replicates);
  }

  public Units withWeights(double[] others) {
    return new Units(domains, places, others, y, x, replicates);
  }

  public Units withVariables(double[][] others) {
    return new Units(domains, places, weights, others, x, replicates);
  }

  /** Returns the same units for means, which are ratios to x = 1. */
  public Units forMeans() {
    return new Units(domains, places, weights, y, ArrayMaths.filled(count(), 1), replicates);
  }

  /** Returns the same units for a statistic that is the mean or the total of a function of y. */
  public Units forStatistic(Statistic additive) {
    Units units = this;
    if (additive.isOfPoverty()) {
      double[][] terms = new double[y.length][];
      Arrays.setAll(terms, a -> Arrays.stream(y[a]).map(additive::ofUnit).toArray());
      units = withVariables(terms);
    }
    return additive.kind() == Statistic.Kind.TOTAL ? units : units.forMeans();
  }

  /** Returns these units as a whole sample. */
  public Source asSource() {
    return action -> action.accept(this);
  }

  /** Returns roughly the memory that the batch takes. */
  public long bytes() {
    long replicateWeights = 0;
    for (double[] ofUnit : replicates) {
      replicateWeights += ofUnit.length + 3;
    }
    return Double.BYTES * (count() * (3L + y.length) + replicateWeights);
  }
}
