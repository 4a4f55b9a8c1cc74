package org.saelab.population.employment;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.MarsagliaTsangWangDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;

/**
 * Generates Appendix A's population, keeping only the domain totals and the units asked for.
 *
 * <pre>
 * x_d ~ U(leastX, mostX)       λ_d ~ N(slope log x_d, rateVariance)
 * emp_j ~ Poisson(class mean)  ε_j ~ N(−unitVariance / 2, unitVariance)
 * y_j ~ Poisson(emp_j exp(λ_d + ε_j))
 * </pre>
 *
 * @param plain whether to draw every y_j. If not, the other units of a domain share one Poisson
 *     draw of their summed means, which has exactly the same distribution.
 */
public record EmploymentGenerator(
    EmploymentFrame frame,
    double leastX,
    double mostX,
    double slope,
    double rateVariance,
    double unitVariance,
    boolean plain) {
  /**
   * The first three arrays are by domain, and the next two by wanted unit.
   *
   * @param cellVariances the S² of y in each cell of the frame. The Poisson noise, which the units
   *     that share a draw do not have apart, enters by its expectation.
   */
  public record Population(
      double[] x,
      double[] employment,
      double[] openings,
      double[] unitEmployment,
      double[] unitOpenings,
      double[] cellVariances) {}

  /** Draws a covariate for each domain, to be kept over many populations. */
  public double[] drawCovariates(UniformRandomProvider random) {
    return DoubleStream.generate(() -> drawCovariate(random)).limit(frame.domains()).toArray();
  }

  private double drawCovariate(UniformRandomProvider random) {
    return leastX + (mostX - leastX) * random.nextDouble();
  }

  /** Generates a population; the wanted units are distinct and in order. */
  public Population generate(int[] wanted, UniformRandomProvider random) {
    return generate(wanted, null, random);
  }

  /** Generates a population with the given covariates, or with new ones if they are null. */
  public Population generate(
      int[] wanted, double @Nullable [] keptX, UniformRandomProvider random) {
    int domains = frame.domains();
    Population population =
        new Population(
            new double[domains],
            new double[domains],
            new double[domains],
            new double[wanted.length],
            new double[wanted.length],
            new double[frame.cells()]);
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    List<DiscreteSampler> sizes =
        IntStream.range(0, frame.classes())
            .<DiscreteSampler>mapToObj(
                s -> MarsagliaTsangWangDiscreteSampler.Poisson.of(random, frame.meanEmployment(s)))
            .toList();
    double sd = Math.sqrt(unitVariance);
    int next = 0;
    for (int d = 0; d < domains; d++) {
      // Drawn in any case, so that keeping x leaves the rest of the stream as it is.
      double newX = drawCovariate(random);
      population.x()[d] = keptX == null ? newX : keptX[d];
      double logRate =
          slope * Math.log(population.x()[d])
              + Math.sqrt(rateVariance) * normal.sample()
              - unitVariance / 2;
      double pooled = 0;
      long employment = 0;
      for (int cell = d * frame.classes(); cell < (d + 1) * frame.classes(); cell++) {
        DiscreteSampler size = sizes.get(cell % frame.classes());
        double sum = 0;
        double squares = 0;
        for (int unit = frame.start(cell); unit < frame.start(cell + 1); unit++) {
          int staff = size.sample();
          double mean = staff * Math.exp(logRate + sd * normal.sample());
          employment += staff;
          sum += mean;
          squares += mean * mean;
          if (next < wanted.length && wanted[next] == unit) {
            population.unitEmployment()[next] = staff;
            population.unitOpenings()[next] = Counts.poisson(mean, random);
            population.openings()[d] += population.unitOpenings()[next++];
          } else if (plain) {
            population.openings()[d] += Counts.poisson(mean, random);
          } else {
            pooled += mean;
          }
        }
        population.cellVariances()[cell] = varianceOfCounts(frame.size(cell), sum, squares);
      }
      population.employment()[d] = (double) employment;
      population.openings()[d] += Counts.poisson(pooled, random);
    }
    return population;
  }

  /** The expected S² of Poisson counts is the S² of their means plus their average. */
  private static double varianceOfCounts(int units, double sum, double squares) {
    return units < 2 ? sum : (squares - sum * sum / units) / (units - 1) + sum / units;
  }
}
