package org.saelab.estimators.unit.ebp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.indicator.Statistic;
import org.saelab.estimators.unit.SampledUnits;

/**
 * Domains of ten villages of ten units, with log y = 3 + 0.3 x + u + v + 0.5 e. The sample is five
 * units in each of four villages of a domain.
 */
final class SimulatedCountry {
  static final int UNITS = 100;
  private static final int IN_A_VILLAGE = 10;
  private static final int SAMPLED_VILLAGES = 4;
  private static final int SAMPLED_IN_A_VILLAGE = 5;

  final int domains;
  final double[] y;
  private final double[] x;
  private final boolean hasVillages;
  private final int[] sampled;

  SimulatedCountry(Random random, int domains, double villageSd, ToDoubleFunction<Random> error) {
    this.domains = domains;
    hasVillages = villageSd > 0;
    x = new double[domains * UNITS];
    y = new double[x.length];
    double u = 0;
    double v = 0;
    for (int i = 0; i < y.length; i++) {
      u = i % UNITS == 0 ? 0.2 * random.nextGaussian() : u;
      v = i % IN_A_VILLAGE == 0 ? villageSd * random.nextGaussian() : v;
      x[i] = random.nextGaussian();
      y[i] = Math.exp(3 + 0.3 * x[i] + u + v + 0.5 * error.applyAsDouble(random));
    }
    sampled = IntStream.range(0, y.length).filter(SimulatedCountry::isSampled).toArray();
  }

  static List<Statistic> statistics(String... names) {
    return Arrays.stream(names).map(name -> Statistic.named(name, "target", () -> 14)).toList();
  }

  private static boolean isSampled(int unit) {
    return village(unit) < SAMPLED_VILLAGES && unit % IN_A_VILLAGE < SAMPLED_IN_A_VILLAGE;
  }

  private static int village(int unit) {
    return unit % UNITS / IN_A_VILLAGE;
  }

  private static int cluster(int unit) {
    return village(unit) < SAMPLED_VILLAGES
        ? unit / UNITS * SAMPLED_VILLAGES + village(unit)
        : SAMPLED_VILLAGES - 1 - village(unit);
  }

  BestPredictor predictor(List<Statistic> statistics, int draws) {
    return predictor(
        sampled, Arrays.stream(sampled).mapToDouble(i -> 5).toArray(), statistics, draws);
  }

  /** Returns the predictor from another sample. */
  BestPredictor predictor(int[] units, double[] weights, List<Statistic> statistics, int draws) {
    SampledUnits sample =
        new SampledUnits(
            IntStream.range(0, domains).mapToDouble(d -> UNITS).toArray(),
            Arrays.stream(units).map(i -> i / UNITS).toArray(),
            hasVillages ? Arrays.stream(units).map(i -> cluster(i)).toArray() : new int[0],
            Arrays.stream(units).mapToDouble(i -> y[i]).toArray(),
            weights,
            DesignMatrix.of(
                units.length,
                true,
                Map.of("x", Arrays.stream(units).mapToDouble(i -> x[i]).toArray())));
    return new BestPredictor(
        sample,
        new BestPredictor.Plan(
            statistics, TransformationChoice.AUTOMATIC, true, draws, true, false));
  }

  /** Returns the census, linked to the sample. */
  List<CensusDomain> census(boolean namesVillages) {
    return census(namesVillages, sampled);
  }

  List<CensusDomain> census(boolean namesVillages, int[] linkedUnits) {
    List<CensusDomain> census = new ArrayList<>();
    for (int d = 0; d < domains; d++) {
      CensusDomain.Builder builder = new CensusDomain.Builder(2);
      int count = 0;
      for (int i = d * UNITS; i < (d + 1) * UNITS; i++) {
        if (Arrays.binarySearch(linkedUnits, i) < 0) {
          builder.add(new int[] {0, 1}, new double[] {1, x[i]}, 1, cluster(i));
        } else {
          count++;
        }
      }
      if (!namesVillages) {
        builder.forgetClusters();
      }
      double[] linked = new double[count];
      Arrays.fill(linked, 1);
      census.add(builder.build(linked));
    }
    return census;
  }

  /** Returns a statistic's true value in the domains from one up to another. */
  double truth(Statistic statistic, int from, int to) {
    return statistic.ofPopulation(Arrays.copyOfRange(y, from * UNITS, to * UNITS));
  }
}
