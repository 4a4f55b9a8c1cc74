package org.saelab.population.compensation;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * What makes a population as uneven as the sample of Erciulescu and Opsomer's Table 1, and gives it
 * the interactions that their Table 6 selects. Divisions and major groups differ in size, weights
 * vary, and no model of main effects is true of it.
 */
public final class Unevenness {
  /** Each census division's employment over the average's, roughly. */
  private static final double[] DIVISION_SIZES = {
    0.45, 1.2, 1.35, 0.65, 1.7, 0.5, 1.05, 0.65, 1.45
  };

  /** The sd of the log of a major group's number of jobs. */
  private static final double GROUP_SIZE_SD = 0.6;

  /** The sd of the log of an establishment's jobs about the size that the frame lists. */
  private static final double FRAME_ERROR_SD = 1;

  /** The sd of an occupation's further effect on log wages. */
  private static final double OCCUPATION_SD = 0.25;

  // The sds of the interactions' effects on log wages.
  private static final double GROUP_SLOPE_SD = 0.025;
  private static final double GROUP_DIVISION_SD = 0.06;
  private static final double GROUP_TRAIT_SD = 0.1;

  /** The middle work level, about which pay curves upwards and the gaps of traits narrow. */
  private static final double MIDDLE_LEVEL = 6;

  private static final double CURVATURE = 0.003;

  /** By trait, the change of its effect with each work level. */
  private static final double[] TRAIT_SLOPES = {0.02, -0.025, 0.02};

  private final double[] groupSizes;
  private final double[] groupSlopes;
  private final double[] occupationEffects;
  private final double[][] groupDivisions = new double[JobDomains.MAJOR_GROUPS][];
  private final double[][] groupTraits = new double[JobDomains.MAJOR_GROUPS][];

  public Unevenness(int occupations, UniformRandomProvider random) {
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    groupSizes = draws(JobDomains.MAJOR_GROUPS, GROUP_SIZE_SD, normal);
    groupSlopes = draws(JobDomains.MAJOR_GROUPS, GROUP_SLOPE_SD, normal);
    Arrays.setAll(groupDivisions, group -> draws(JobDomains.DIVISIONS, GROUP_DIVISION_SD, normal));
    Arrays.setAll(groupTraits, group -> draws(TRAIT_SLOPES.length, GROUP_TRAIT_SD, normal));
    occupationEffects = draws(occupations, OCCUPATION_SD, normal);
  }

  private static double[] draws(int count, double sd, NormalizedGaussianSampler normal) {
    return DoubleStream.generate(() -> sd * normal.sample()).limit(count).toArray();
  }

  /** Returns a stratum's sample size, given the average one. It follows its division's size. */
  public static int sampleSize(int stratum, int average) {
    return (int)
        Math.max(2, Math.round(average * DIVISION_SIZES[Establishments.division(stratum)]));
  }

  /** Returns the sizes that an out-of-date frame lists for some establishments. */
  public static double[] listedSizes(double[] sizes, UniformRandomProvider random) {
    double[] errors =
        draws(sizes.length, FRAME_ERROR_SD, ZigguratSampler.NormalizedGaussian.of(random));
    Arrays.setAll(errors, unit -> sizes[unit] * Math.exp(errors[unit]));
    return errors;
  }

  /** Returns the factor by which an occupation's number of jobs changes. */
  double frequency(int occupation) {
    return Math.exp(groupSizes[occupation % JobDomains.MAJOR_GROUPS]);
  }

  /**
   * Returns what the wider spread of occupations and the interactions add to a domain's log wage
   * and log benefits.
   */
  double furtherEffects(int occupation, int level, int division, int traits) {
    int group = occupation % JobDomains.MAJOR_GROUPS;
    double height = level - MIDDLE_LEVEL;
    double sum =
        occupationEffects[occupation]
            + groupSlopes[group] * height
            + CURVATURE * height * height
            + groupDivisions[group][division];
    for (int trait = 0; trait < TRAIT_SLOPES.length; trait++) {
      sum += ((traits >> trait) & 1) * (groupTraits[group][trait] + TRAIT_SLOPES[trait] * height);
    }
    return sum;
  }
}
