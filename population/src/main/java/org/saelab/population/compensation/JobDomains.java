package org.saelab.population.compensation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;

/**
 * The plausible domains and their true mean wages and benefits. A domain is a division, an
 * occupation, one of its plausible work levels, and three binary traits. Log wages add up effects
 * of these, and of the domain itself; log benefits follow them, with effects of their own.
 */
public final class JobDomains {
  /** The factors, in the order of {@link #level}. */
  public static final List<String> FACTORS =
      List.of("division", "occupation", "work_level", "part_time", "union", "incentive");

  /** The variables, in the order of {@link #truth}. */
  public static final List<String> VARIABLES = List.of("wage", "benefits");

  /** The census divisions. */
  public static final int DIVISIONS = 9;

  /** The major groups of occupations. */
  public static final int MAJOR_GROUPS = 22;

  static final int TRAITS = 8;
  private static final int WORK_LEVELS = 16;

  /**
   * The effects of part-time, union and incentive jobs on log wages, and further on log benefits.
   */
  private static final double[][] TRAIT_EFFECTS = {{-0.25, -0.65}, {0.15, 0.4}, {0.3, -0.15}};

  /** An occupation at a work level, with its relative number of jobs. */
  record Job(int occupation, int level, double frequency, double logWage, double logBenefits) {}

  final List<Job> jobs = new ArrayList<>();
  private final double[][] truth;

  /** Makes a population, which is even, with main effects alone, if the unevenness is null. */
  public JobDomains(
      int occupations, @Nullable Unevenness unevenness, UniformRandomProvider random) {
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] groupLevels =
        DoubleStream.generate(() -> random.nextDouble(2, 10)).limit(MAJOR_GROUPS).toArray();
    for (int occupation = 0; occupation < occupations; occupation++) {
      double centre = groupLevels[occupation % MAJOR_GROUPS] + normal.sample();
      double frequency =
          Math.exp(1.72 * normal.sample())
              * (unevenness == null ? 1 : unevenness.frequency(occupation));
      double wage = 2.3 + 0.15 * normal.sample();
      double benefits = 0.15 * normal.sample();
      int span = random.nextInt(9, 13);
      int lowest = (int) Math.max(0, Math.min(WORK_LEVELS - span, Math.rint(centre - span / 2.0)));
      for (int level = lowest; level < lowest + span; level++) {
        double logWage = wage + 0.115 * level;
        jobs.add(
            new Job(
                occupation,
                level,
                frequency * Math.exp(-0.5 * Math.pow((level - centre) / 1.1, 2)),
                logWage,
                1.15 * logWage - 1.4 + benefits));
      }
    }
    double[] divisions =
        DoubleStream.generate(() -> 0.07 * normal.sample()).limit(DIVISIONS).toArray();
    truth = new double[2][jobs.size() * DIVISIONS * TRAITS];
    for (int domain = 0; domain < size(); domain++) {
      Job job = jobs.get(domain / (DIVISIONS * TRAITS));
      double shared = divisions[level(domain, 0)] + 0.12 * normal.sample();
      double further = 0.25 * normal.sample();
      for (int trait = 0; trait < TRAIT_EFFECTS.length; trait++) {
        shared += level(domain, 3 + trait) * TRAIT_EFFECTS[trait][0];
        further += level(domain, 3 + trait) * TRAIT_EFFECTS[trait][1];
      }
      if (unevenness != null) {
        shared +=
            unevenness.furtherEffects(
                job.occupation(), job.level(), level(domain, 0), domain % TRAITS);
      }
      truth[0][domain] = Math.exp(job.logWage() + shared);
      truth[1][domain] = Math.exp(job.logBenefits() + shared + further);
    }
  }

  public int size() {
    return truth[0].length;
  }

  public double[] truth(int variable) {
    return truth[variable];
  }

  /** Returns a domain's level of a factor, from 0. */
  public int level(int domain, int factor) {
    return switch (factor) {
      case 0 -> domain / TRAITS % DIVISIONS;
      case 1 -> jobs.get(domain / (DIVISIONS * TRAITS)).occupation();
      case 2 -> jobs.get(domain / (DIVISIONS * TRAITS)).level();
      default -> (domain >> (factor - 3)) & 1;
    };
  }

  /** Returns the high-level domain: a division and a major group. */
  public int parent(int domain) {
    return level(domain, 0) * MAJOR_GROUPS + level(domain, 1) % MAJOR_GROUPS;
  }

  public String name(int domain) {
    return "d"
        + level(domain, 0)
        + "-o"
        + level(domain, 1)
        + "-l"
        + level(domain, 2)
        + "-"
        + level(domain, 3)
        + level(domain, 4)
        + level(domain, 5);
  }
}
