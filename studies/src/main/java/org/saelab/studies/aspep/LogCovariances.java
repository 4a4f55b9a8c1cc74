package org.saelab.studies.aspep;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saelab.estimators.composite.GovernmentSurvey;
import org.saelab.estimators.linear.Spectrum;
import org.saelab.population.Workers;
import org.saelab.population.census.ClusterRows;
import org.saelab.population.census.GovernmentCensus;
import org.saelab.sampling.Sample;
import org.saelab.studies.engine.Inputs;
import org.saelab.studies.engine.Streams;

/** Each state's covariance matrix Ψ of the log direct estimates of one variable, by function. */
final class LogCovariances {
  private static final int CHUNK = 125;

  /** Below this a variance is rounding error, and the domain is covered by certainties. */
  private static final double LEAST_VARIANCE = 1e-18;

  private LogCovariances() {}

  /**
   * Returns Ψ by variable and state from a first pass of samples. An entry comes from the samples
   * in which both estimates are positive, and negative eigenvalues are then set to 0.
   */
  static double[][][] simulated(AspepFrame frame, int[] variables, int samples, Inputs inputs) {
    int functions = frame.census().functions().size();
    int states = frame.census().states().size();
    double[] truth = frame.census().later().cellTotals();
    double[][] total = new double[variables.length * states][4 * functions * functions];
    int chunks = (samples + CHUNK - 1) / CHUNK;
    for (int wave = 0; wave < chunks; wave += inputs.threads()) {
      int first = wave;
      double[][][] parts =
          new double[Math.min(inputs.threads(), chunks - wave)][total.length][total[0].length];
      Workers.forEachIndex(
          parts.length,
          parts.length,
          p -> {
            List<GovernmentSurvey.Observed> batch =
                frame.observe(
                    IntStream.range((first + p) * CHUNK, Math.min(samples, (first + p + 1) * CHUNK))
                        .mapToObj(r -> new Streams(inputs.seed(), "", r + 1))
                        .toList(),
                    false);
            for (int block = 0; block < total.length; block++) {
              int start =
                  block % states * functions * ClusterRows.WIDTH + variables[block / states];
              for (GovernmentSurvey.Observed sample : batch) {
                add(
                    parts[p][block],
                    IntStream.range(0, functions)
                        .map(f -> start + f * ClusterRows.WIDTH)
                        .mapToDouble(cell -> Math.log(sample.direct()[cell] / truth[cell]))
                        .toArray());
              }
            }
          });
      // In the order of the samples, so that the threads make no difference.
      for (double[][] part : parts) {
        IntStream.range(0, total.length)
            .forEach(
                block -> Arrays.setAll(total[block], at -> total[block][at] + part[block][at]));
      }
    }
    return IntStream.range(0, variables.length)
        .mapToObj(
            v ->
                IntStream.range(0, states)
                    .mapToObj(state -> covariance(total[v * states + state], functions))
                    .toArray(double[][]::new))
        .toArray(double[][][]::new);
  }

  /** For each pair: the count, the two sums and the sum of products. */
  private static void add(double[] sums, double[] logs) {
    for (int a = 0; a < logs.length; a++) {
      for (int b = 0; b <= a && Double.isFinite(logs[a]); b++) {
        if (Double.isFinite(logs[b])) {
          int at = 4 * (a * logs.length + b);
          sums[at]++;
          sums[at + 1] += logs[a];
          sums[at + 2] += logs[b];
          sums[at + 3] += logs[a] * logs[b];
        }
      }
    }
  }

  private static double[] covariance(double[] sums, int n) {
    double[] matrix =
        IntStream.range(0, n * n)
            .map(at -> 4 * (Math.max(at / n, at % n) * n + Math.min(at / n, at % n)))
            .mapToDouble(
                at ->
                    sums[at] < 2
                        ? 0
                        : (sums[at + 3] - sums[at + 1] * sums[at + 2] / sums[at]) / (sums[at] - 1))
            .toArray();
    return Spectrum.of(withoutRounding(matrix, n), n).raisedTo(0);
  }

  private static double[] withoutRounding(double[] matrix, int n) {
    return IntStream.range(0, n * n)
        .mapToDouble(
            at ->
                Math.min(matrix[at / n * (n + 1)], matrix[at % n * (n + 1)]) > LEAST_VARIANCE
                    ? matrix[at]
                    : 0)
        .toArray();
  }

  /**
   * Returns Ψ by state from one sample: Hájek's covariance of the totals, over the product of the
   * estimates.
   */
  static double[][] estimated(
      GovernmentCensus census, GovernmentSurvey.Observed data, int variable) {
    int n = census.functions().size();
    double[][] matrices = new double[census.states().size()][n * n];
    Sample sample = data.sample();
    ClusterRows rows = census.later();
    for (int h = 0; h < sample.strata(); h++) {
      int count = sample.end(h) - sample.start(h);
      double[][] z = new double[count][n];
      double[] factors = new double[count];
      for (int i = 0; i < count; i++) {
        int unit = sample.unit(sample.start(h) + i);
        double weight = sample.weight(sample.start(h) + i);
        factors[i] = 1 - 1 / weight;
        for (int row = rows.start(unit); row < rows.start(unit + 1); row++) {
          z[i][rows.firstCell(row) / ClusterRows.WIDTH % n] =
              rows.value(row, variable) == 0
                  ? 0
                  : weight
                      * rows.value(row, variable)
                      / data.direct()[rows.firstCell(row) + variable];
        }
      }
      if (count > 1) {
        addStratum(
            matrices[census.governments().get(sample.unit(sample.start(h))).state()], z, factors);
      }
    }
    return Arrays.stream(matrices)
        .map(matrix -> withoutRounding(matrix, n))
        .toArray(double[][]::new);
  }

  private static void addStratum(double[] matrix, double[][] z, double[] factors) {
    int n = z[0].length;
    double total = Arrays.stream(factors).sum();
    double[] means =
        IntStream.range(0, n)
            .mapToDouble(
                f ->
                    IntStream.range(0, z.length).mapToDouble(i -> factors[i] * z[i][f]).sum()
                        / total)
            .toArray();
    for (int i = 0; i < z.length; i++) {
      for (int a = 0; a < n; a++) {
        double gap = factors[i] * z.length / (z.length - 1) * (z[i][a] - means[a]);
        for (int b = 0; gap != 0 && b < n; b++) {
          matrix[a * n + b] += gap * (z[i][b] - means[b]);
        }
      }
    }
  }
}
