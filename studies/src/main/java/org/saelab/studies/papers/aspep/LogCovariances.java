package org.saelab.studies.papers.aspep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.saelab.core.Workers;
import org.saelab.estimators.algebra.Spectrum;
import org.saelab.estimators.survey.variance.HajekCovariance;
import org.saelab.estimators.survey.variance.PairwiseCovariance;
import org.saelab.population.census.ClusterRows;
import org.saelab.population.census.GovernmentCensus;
import org.saelab.sampling.Sample;
import org.saelab.studies.definition.Inputs;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.papers.aspep.composite.GovernmentSurvey;
import org.saelab.studies.spi.Covariances;

/**
 * Each state's covariance matrix Ψ of the log direct estimates of one variable, by function
 * (Dumbacher and Larsen, section 4.4).
 */
final class LogCovariances {
  /** Below this a variance is rounding error, and the domain is covered by certainties. */
  static final double LEAST_VARIANCE = 1e-18;

  private static final int CHUNK = 125;

  private final int functions;
  private final double[][] byState;

  private LogCovariances(int functions, double[][] byState) {
    this.functions = functions;
    this.byState = byState;
  }

  /**
   * Returns each variable's Ψ from a first pass of samples. An entry comes from the samples in
   * which both estimates are positive, and negative eigenvalues are then set to 0.
   */
  static LogCovariances[] simulated(AspepFrame frame, int[] variables, int samples, Inputs inputs) {
    int functions = frame.census().functions().size();
    PairwiseCovariance[][] total = sums(frame, variables, List.of());
    int chunks = (samples + CHUNK - 1) / CHUNK;
    for (int wave = 0; wave < chunks; wave += inputs.threads()) {
      int first = wave;
      PairwiseCovariance[][][] parts =
          new PairwiseCovariance[Math.min(inputs.threads(), chunks - wave)][][];
      Workers.forEachIndex(
          parts.length,
          parts.length,
          p -> parts[p] = sums(frame, variables, chunk(frame, first + p, samples, inputs.seed())));
      // In the order of the samples, so that the threads make no difference.
      for (PairwiseCovariance[][] part : parts) {
        for (int v = 0; v < variables.length; v++) {
          for (int state = 0; state < total[v].length; state++) {
            total[v][state].merge(part[v][state]);
          }
        }
      }
    }
    LogCovariances[] all = new LogCovariances[variables.length];
    for (int v = 0; v < all.length; v++) {
      double[][] matrices = new double[total[v].length][];
      for (int state = 0; state < matrices.length; state++) {
        double[] matrix = withoutRounding(total[v][state].matrix(), functions);
        matrices[state] = Spectrum.of(matrix, functions).raisedTo(0);
      }
      all[v] = new LogCovariances(functions, matrices);
    }
    return all;
  }

  /** Returns Ψ from one sample: Hájek's covariance of the totals, over the estimates' product. */
  static LogCovariances estimated(
      GovernmentCensus census, GovernmentSurvey.Observed data, int variable) {
    int functions = census.functions().size();
    double[][] matrices = new double[census.states().size()][functions * functions];
    Sample sample = data.sample();
    ClusterRows rows = census.later();
    for (int h = 0; h < sample.strata(); h++) {
      int count = sample.end(h) - sample.start(h);
      double[][] shares = new double[count][functions];
      double[] weights = new double[count];
      for (int i = 0; i < count; i++) {
        int unit = sample.unit(sample.start(h) + i);
        weights[i] = sample.weight(sample.start(h) + i);
        for (int row = rows.start(unit); row < rows.start(unit + 1); row++) {
          double y = rows.value(row, variable);
          int function = rows.firstCell(row) / ClusterRows.WIDTH % functions;
          shares[i][function] =
              y == 0 ? 0 : weights[i] * y / data.direct()[rows.firstCell(row) + variable];
        }
      }
      if (count > 0) {
        int state = census.governments().get(sample.unit(sample.start(h))).state();
        HajekCovariance.addStratum(matrices[state], shares, weights);
      }
    }
    Arrays.setAll(matrices, state -> withoutRounding(matrices[state], functions));
    return new LogCovariances(functions, matrices);
  }

  /** Returns the covariance of two domains of one state. */
  double of(int first, int second) {
    return byState[first / functions][first % functions * functions + second % functions];
  }

  /** Returns Ψ for the rows of a problem. Each state's is factored once for all the models. */
  Covariances among(int[] domainOfRow) {
    Map<List<Integer>, Spectrum> factored = new HashMap<>();
    return new Covariances() {
      @Override
      public double[] matrix(int[] rows) {
        int size = rows.length;
        double[] matrix = new double[size * size];
        Arrays.setAll(matrix, at -> of(domainOfRow[rows[at / size]], domainOfRow[rows[at % size]]));
        return matrix;
      }

      @Override
      public Spectrum spectrum(int[] rows) {
        return factored.computeIfAbsent(
            Arrays.stream(rows).boxed().toList(), unused -> Covariances.super.spectrum(rows));
      }
    };
  }

  private static List<GovernmentSurvey.Observed> chunk(
      AspepFrame frame, int number, int samples, long seed) {
    List<Streams> replicates = new ArrayList<>();
    for (int r = number * CHUNK; r < Math.min(samples, (number + 1) * CHUNK); r++) {
      replicates.add(new Streams(seed, "", r + 1));
    }
    return frame.observe(replicates, /* withVariances= */ false);
  }

  /** Accumulates log(DIR / truth) by variable and state. The truth only keeps the sums small. */
  private static PairwiseCovariance[][] sums(
      AspepFrame frame, int[] variables, List<GovernmentSurvey.Observed> samples) {
    int functions = frame.census().functions().size();
    double[] truth = frame.census().later().cellTotals();
    PairwiseCovariance[][] sums =
        new PairwiseCovariance[variables.length][frame.census().states().size()];
    double[] logs = new double[functions];
    for (int v = 0; v < variables.length; v++) {
      for (int state = 0; state < sums[v].length; state++) {
        sums[v][state] = new PairwiseCovariance(functions);
        for (GovernmentSurvey.Observed sample : samples) {
          for (int function = 0; function < functions; function++) {
            int cell = AspepFrame.cell(state * functions + function, variables[v]);
            logs[function] = Math.log(sample.direct()[cell] / truth[cell]);
          }
          sums[v][state].add(logs);
        }
      }
    }
    return sums;
  }

  private static double[] withoutRounding(double[] matrix, int size) {
    double[] cleaned = new double[matrix.length];
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        boolean bothVary = Math.min(matrix[a * size + a], matrix[b * size + b]) > LEAST_VARIANCE;
        cleaned[a * size + b] = bothVary ? matrix[a * size + b] : 0;
      }
    }
    return cleaned;
  }
}
