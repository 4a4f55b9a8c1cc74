package org.saelab.population.model;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The distribution of an error or effect, before it is multiplied by its standard deviation. Each
 * has mean 0, and all but the contaminated one have variance 1.
 *
 * @param degrees the ν of the t and skewed laws
 * @param outlierShare the chance that a contaminated error is an outlier
 * @param outlierScale the standard deviation of an outlier
 */
public record ErrorLaw(Shape shape, double degrees, double outlierShare, double outlierScale) {
  /** The families. */
  public enum Shape {
    /** N(0, 1). */
    NORMAL,
    /** t_ν √((ν − 2) / ν), for ν above 2. */
    T,
    /** (χ²_ν − ν) / √(2ν). */
    SKEWED,
    /** N(0, 1), or for an outlier N(0, outlierScale²). */
    CONTAMINATED
  }

  public DoubleSupplier sampler(UniformRandomProvider random) {
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    ContinuousSampler chiSquare = AhrensDieterMarsagliaTsangGammaSampler.of(random, degrees / 2, 2);
    return switch (shape) {
      case NORMAL -> normal::sample;
      case T -> () -> normal.sample() * Math.sqrt((degrees - 2) / chiSquare.sample());
      case SKEWED -> () -> (chiSquare.sample() - degrees) / Math.sqrt(2 * degrees);
      case CONTAMINATED ->
          () -> normal.sample() * (random.nextDouble() < outlierShare ? outlierScale : 1);
    };
  }
}
