package org.saelab.results.measure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * Differences and ratios between two estimators' group figures, with the same block left out of
 * both.
 *
 * <p>An ARB holds noise as well as bias: its expectation lies between the true ARB and that plus
 * the ARB that no bias would give. So the gain in ARB is what is left of the gap once the higher
 * one has been excused all of its noise.
 */
public final class PairedJackknife {
  private static final double NOMINAL_COVERAGE = 0.95;

  /** For all but coverage, less is better. */
  private static final Set<String> MEASURES =
      Set.of("mad", "mse", "rmse", "rrmse", "arb", "cv", "ltr", "coverage", "length");

  private final Jackknife own;
  private final Jackknife baseline;
  private final Map<String, double[][]> squares = new LinkedHashMap<>();
  private int blocks;

  /** Takes two jackknives whose sums are over the same rows. */
  public PairedJackknife(Jackknife own, Jackknife baseline) {
    this.own = own;
    this.baseline = baseline;
    for (String measure : own.measures()) {
      if (MEASURES.contains(measure) && baseline.measures().contains(measure)) {
        squares.put(measure, new double[own.groupValues(measure, false).length][3]);
      }
    }
  }

  /** Returns those of some measures that contrasts are made from. */
  public static List<Measure> measures(List<Measure> all) {
    return all.stream()
        .filter(one -> MEASURES.contains(one.name()) || one.name().equals(Measures.ARB_IF_UNBIASED))
        .toList();
  }

  /** Returns the terms of those measures, and the counts of their rows. */
  static List<Term> terms(List<Measure> all) {
    Map<String, Term> terms = new LinkedHashMap<>();
    for (RowKind kind : RowKind.values()) {
      terms.put(kind.count().name(), kind.count());
    }
    for (Measure measure : measures(all)) {
      measure.terms().forEach(term -> terms.putIfAbsent(term.name(), term));
    }
    return List.copyOf(terms.values());
  }

  static RowKind rowsOf(String measure) {
    return isOfIntervals(measure) ? RowKind.INTERVAL : RowKind.ESTIMATE;
  }

  private static boolean isOfIntervals(String measure) {
    return measure.equals("coverage") || measure.equals("length");
  }

  /**
   * Takes account of the block that both have just left out; the weight is the share of replicates
   * that remain.
   */
  public void follow(double weight) {
    blocks++;
    squares.forEach(
        (measure, sums) -> {
          for (int group = 0; group < sums.length; group++) {
            double[] whole = contrasts(measure, group, false);
            double[] without = contrasts(measure, group, true);
            for (int k = 0; k < whole.length; k++) {
              sums[group][k] += weight * (without[k] - whole[k]) * (without[k] - whole[k]);
            }
          }
        });
  }

  /** Returns the estimator's figure less the baseline's; NaN if either lacks it. */
  public double difference(int group, String measure) {
    return squares.containsKey(measure) ? contrasts(measure, group, false)[0] : Double.NaN;
  }

  /** Gives the contrasts of one group, measure by measure, given the rows that each rests on. */
  public void group(
      int group, Function<String, Overlap> overlaps, BiConsumer<String, Contrast> sink) {
    for (Map.Entry<String, double[][]> line : squares.entrySet()) {
      String measure = line.getKey();
      Overlap overlap = overlaps.apply(measure);
      if (overlap.shared() > 0) {
        double[] values = contrasts(measure, group, false);
        if (!Double.isNaN(values[0])) {
          sink.accept(measure, contrast(measure, values, line.getValue()[group], overlap));
        }
      } else if (overlap.own() > 0 && overlap.baseline() > 0) {
        sink.accept(measure, Contrast.notComparable(overlap));
      }
    }
  }

  private Contrast contrast(String measure, double[] values, double[] sums, Overlap overlap) {
    boolean isAllNoise = measure.equals("arb") && !(values[0] * values[2] < 0);
    // Two shares can agree by luck: n rows may well hide a gap of 3 / n (the rule of three).
    boolean isShare = measure.equals("coverage") || measure.equals("ltr");
    return new Contrast(
        figure(values[0], sums[0]),
        figure(values[1], sums[1]),
        figure(isAllNoise ? 0 : values[2], sums[2]),
        overlap,
        Contrast.MARGIN - (isShare ? 3 / overlap.shared() : 0),
        blocks);
  }

  private Figure figure(double value, double variance) {
    int replicates = Math.min(own.fits(), baseline.fits());
    return new Figure(value, replicates > 1 ? Math.sqrt(variance) : Double.NaN, replicates, 0);
  }

  /** Returns the difference, the ratio and the gain. */
  private double[] contrasts(String measure, int group, boolean without) {
    double a = own.groupValues(measure, without)[group];
    double b = baseline.groupValues(measure, without)[group];
    double gain =
        switch (measure) {
          case "coverage" -> Math.abs(b - NOMINAL_COVERAGE) - Math.abs(a - NOMINAL_COVERAGE);
          case "arb" -> b - a + excusedNoise(group, without);
          default -> b - a;
        };
    return new double[] {a - b, b == 0 ? Double.NaN : a / b, gain};
  }

  /**
   * Returns what the gain in ARB changes by when the higher ARB of the whole run sheds its noise.
   */
  private double excusedNoise(int group, boolean without) {
    boolean isOwnHigher =
        own.groupValues("arb", false)[group] > baseline.groupValues("arb", false)[group];
    Jackknife higher = isOwnHigher ? own : baseline;
    if (!higher.measures().contains(Measures.ARB_IF_UNBIASED)) {
      return Double.NaN;
    }
    double noise = higher.groupValues(Measures.ARB_IF_UNBIASED, without)[group];
    return isOwnHigher ? noise : -noise;
  }
}
