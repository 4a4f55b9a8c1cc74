package org.saelab.estimators.unit.ebp;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.batch.VariateBatches;
import org.saelab.estimators.indicator.SortedValues;
import org.saelab.estimators.indicator.Statistic;

/**
 * Completes one domain's values under a {@link DomainLaw}, and works out its statistics. One thread
 * uses it at a time.
 */
final class DomainCompletion {
  private final CensusDomain domain;
  private final List<Statistic> statistics;
  private final int linked;
  private final double[] means;

  /** The linked units' t, and then the others'. */
  private final double[] values;

  private final double @Nullable [] weights;
  private final double totalWeight;

  /** A standard normal variate for each predicted unit, and last one for the domain. */
  private final double[] errors;

  /** For errors of a mixture, what picks the component of each. */
  private double[] uniforms = new double[0];

  private @Nullable BucketSorter sorter;

  DomainCompletion(CensusDomain domain, List<Statistic> statistics) {
    this.domain = domain;
    this.statistics = statistics;
    linked = domain.linkedSizes().length;
    means = new double[domain.patterns()];
    double[] sizes = Arrays.copyOf(domain.linkedSizes(), domain.units());
    int filled = linked;
    for (int pattern = 0; pattern < means.length; pattern++) {
      for (int end = filled + domain.count(pattern); filled < end; filled++) {
        sizes[filled] = domain.size(pattern);
      }
    }
    double total = 0;
    boolean areOnes = true;
    for (double size : sizes) {
      total += size;
      areOnes &= size == 1;
    }
    totalWeight = total;
    weights = areOnes ? null : sizes;
    values = new double[sizes.length];
    errors = new double[values.length - linked + 1];
  }

  /** Tells whether every unit is sampled and linked, so that nothing is left to predict. */
  boolean isKnown() {
    return means.length == 0;
  }

  /** Each statistic's expectation, and the variance of one draw of it: 0 for a closed form. */
  record Expectation(double[] values, double[] drawVariances) {}

  /**
   * The best predictors, by closed forms where they exist, and otherwise by draws.
   *
   * @param isExact whether Φ needs relative accuracy, or may come from a table
   * @param sink is shown each completed domain with its number, if any statistic needs them sorted
   */
  Expectation expected(
      DomainLaw law,
      int draws,
      UniformRandomProvider random,
      boolean isExact,
      @Nullable ObjIntConsumer<SortedValues> sink) {
    boolean[] isDrawn = new boolean[statistics.size()];
    boolean anyIsDrawn = false;
    for (int k = 0; k < isDrawn.length; k++) {
      isDrawn[k] = !law.transformation().hasClosedForm(statistics.get(k));
      anyIsDrawn |= isDrawn[k];
    }
    prepare(law);
    double[] expected = new double[isDrawn.length];
    double[] variances = new double[isDrawn.length];
    double[][] drawn = anyIsDrawn ? draw(law, isDrawn, draws, random, sink) : new double[0][];
    for (int k = 0; k < expected.length; k++) {
      for (double[] draw : drawn) {
        expected[k] += draw[k] / draws;
      }
      for (double[] draw : drawn) {
        variances[k] += (draw[k] - expected[k]) * (draw[k] - expected[k]) / Math.max(1, draws - 1);
      }
    }
    ClosedForms forms = new ClosedForms(domain, law, means, isExact);
    for (int k = 0; k < expected.length; k++) {
      if (!isDrawn[k]) {
        Statistic statistic = statistics.get(k);
        variances[k] = 0;
        expected[k] =
            scaled(statistic, forms.sum(statistic) + sum(statistic, law.transformation(), linked));
      }
    }
    return new Expectation(expected, variances);
  }

  /** Returns, for each of some completed domains, all the statistics. */
  double[][] draws(
      DomainLaw law,
      int draws,
      UniformRandomProvider random,
      @Nullable ObjIntConsumer<SortedValues> sink) {
    boolean[] all = new boolean[statistics.size()];
    Arrays.fill(all, true);
    prepare(law);
    return draw(law, all, draws, random, sink);
  }

  /** Returns one statistic of some draws. */
  static double[] column(double[][] draws, int k) {
    return Arrays.stream(draws).mapToDouble(draw -> draw[k]).toArray();
  }

  private void prepare(DomainLaw law) {
    domain.predict(law.beta(), law.effect(), means);
    System.arraycopy(law.observed(), 0, values, 0, linked);
  }

  private double[][] draw(
      DomainLaw law,
      boolean[] wanted,
      int draws,
      UniformRandomProvider random,
      @Nullable ObjIntConsumer<SortedValues> sink) {
    VariateBatches normals = new VariateBatches(random);
    boolean needsOrder =
        IntStream.range(0, wanted.length)
            .anyMatch(k -> wanted[k] && !statistics.get(k).isAdditive());
    OwnStatistics own = new OwnStatistics(statistics, values.length);
    double[][] results = new double[draws][wanted.length];
    double[] spread = needsOrder ? spread(law) : new double[2];
    for (int draw = 0; draw < draws; draw++) {
      double[] result = results[draw];
      normals.fillNormal(errors);
      double shared = law.effectSd() * errors[errors.length - 1];
      if (!law.shape().isNormal()) {
        mix(law.shape(), normals);
      }
      fill(clusterParts(law.clusters(), shared, normals), law.errorSd());
      if (law.clusters().guessedSize() > 0) {
        addGuessedClusters(law.clusters(), normals);
      }
      for (int k = 0; k < wanted.length; k++) {
        if (wanted[k] && statistics.get(k).isAdditive()) {
          result[k] =
              scaled(
                  statistics.get(k), sum(statistics.get(k), law.transformation(), values.length));
        }
      }
      if (needsOrder) {
        SortedValues sorted = sorted(law.transformation(), spread[0] + shared, spread[1]);
        own.write(sorted, result);
        if (sink != null) {
          sink.accept(sorted, draw);
        }
      }
    }
    own.flush();
    return results;
  }

  private void mix(ErrorShape shape, VariateBatches variates) {
    if (uniforms.length == 0) {
      uniforms = new double[values.length - linked];
    }
    variates.fillUniform(uniforms);
    for (int unit = 0; unit < uniforms.length; unit++) {
      errors[unit] = shape.mixed(errors[unit], uniforms[unit]);
    }
  }

  private static double[] clusterParts(
      DomainLaw.Clusters clusters, double shared, VariateBatches normals) {
    double[] parts = new double[clusters.count()];
    if (clusters.guessedSize() == 0 && (parts.length > 1 || clusters.sds()[0] > 0)) {
      normals.fillNormal(parts);
    }
    for (int c = 0; c < parts.length; c++) {
      parts[c] =
          clusters.means()[c] + clusters.loadings()[c] * shared + clusters.sds()[c] * parts[c];
    }
    return parts;
  }

  private void addGuessedClusters(DomainLaw.Clusters clusters, VariateBatches normals) {
    int size = clusters.guessedSize();
    double[] effects = new double[(values.length - linked + size - 1) / size];
    normals.fillNormal(effects);
    int unit = linked;
    for (double effect : effects) {
      for (int end = Math.min(values.length, unit + size); unit < end; unit++) {
        values[unit] += clusters.sds()[0] * effect;
      }
    }
  }

  private void fill(double[] parts, double errorSd) {
    int unit = linked;
    for (int pattern = 0; pattern < means.length; pattern++) {
      double mean = means[pattern] + parts[parts.length == 1 ? 0 : domain.clusterPlace(pattern)];
      for (int end = unit + domain.count(pattern); unit < end; unit++) {
        values[unit] = mean + errorSd * errors[unit - linked];
      }
    }
  }

  /** Returns roughly the mean and the standard deviation of t under the law last used. */
  double[] spread(DomainLaw law) {
    double[] centres = isKnown() ? law.observed() : means;
    double mean = Arrays.stream(centres).sum() / centres.length;
    double squares = 0;
    for (double centre : centres) {
      squares += (centre - mean) * (centre - mean);
    }
    double clusterSd = law.clusters().sds()[0];
    double variance = law.errorSd() * law.errorSd() + clusterSd * clusterSd;
    return new double[] {mean, Math.sqrt(squares / centres.length + variance)};
  }

  private SortedValues sorted(Transformation transformation, double mean, double sd) {
    if (sorter == null) {
      sorter = new BucketSorter(values.length, weights);
    }
    sorter.sort(values, mean, sd);
    transformation.invert(sorter.sorted, values.length);
    return new SortedValues(sorter.sorted, sorter.sortedWeights, totalWeight);
  }

  /**
   * Sums the first units' parts. The poor are told on the scale of t, so that only their y are
   * needed.
   */
  private double sum(Statistic statistic, Transformation transformation, int count) {
    double line =
        statistic.isOfPoverty()
            ? transformation.apply(statistic.level())
            : Double.POSITIVE_INFINITY;
    double sum = 0;
    if (statistic.kind() == Statistic.Kind.HEADCOUNT) {
      for (int unit = 0; unit < count; unit++) {
        sum += ArrayMaths.signBit(values[unit] - line) * (weights == null ? 1 : weights[unit]);
      }
      return sum;
    }
    boolean isGap = statistic.isOfPoverty();
    for (int unit = 0; unit < count; unit++) {
      if (values[unit] < line) {
        double y = transformation.invert(values[unit]);
        sum += (isGap ? statistic.level() - y : y) * (weights == null ? 1 : weights[unit]);
      }
    }
    return isGap ? sum / statistic.level() : sum;
  }

  private double scaled(Statistic statistic, double sum) {
    return statistic.kind() == Statistic.Kind.TOTAL ? sum : sum / totalWeight;
  }
}
