package org.saelab.estimators.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.estimators.Calibration;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.mcmc.Variates;
import org.saelab.population.employment.Counts;

/** Few domains, since the whole draw is refused unless every φ is positive. */
class CountCalibrationTest {
  private static final int DOMAINS = 4;
  private static final int AREAS = DOMAINS + 3;
  private static final int[] LEVELS = {0, 0, 0, 0, 1, 1, 2};
  private static final CountPriors PRIORS = new CountPriors(0.3, 0.3, 0.3, 0.5);

  @ParameterizedTest
  @CsvSource({"CS, 6", "CS, 50000", "CS_FV, 8", "CS_FV, 50000", "MV, 8", "MV, 5000"})
  void ranksAreUniform(CountModel.Kind kind, double offset) {
    Calibration.check(
        400,
        4000,
        variates -> new Simulation(kind, CountModel.Reading.PRINTED, offset, variates).run());
  }

  /** A known cv² gives a φ that depends on y through 1 / y, so its counts must be large. */
  @ParameterizedTest
  @CsvSource({"CS, PRIORS_OF_TEXT, 6", "CS, PRIORS_OF_TEXT, 50000", "CS_FV, KNOWN_CV2, 50000"})
  void ranksAreUniformUnderTheOtherReadings(
      CountModel.Kind kind, CountModel.Reading reading, double offset) {
    Calibration.check(400, 4000, variates -> new Simulation(kind, reading, offset, variates).run());
  }

  private static final class Simulation {
    private final CountModel.Kind kind;
    private final CountModel.Reading reading;
    private final double offset;
    private final Variates variates;
    private final UniformRandomProvider random;
    private final Map<String, Double> truth = new HashMap<>();
    private final List<CountData.Area> areas = new ArrayList<>();
    private final double[] shapes;
    private final double bias;

    Simulation(CountModel.Kind kind, CountModel.Reading reading, double offset, Variates variates) {
      this.reading = reading;
      this.kind = kind;
      this.offset = offset;
      this.variates = variates;
      random = RandomSource.SPLIT_MIX_64.create((long) variates.below(Integer.MAX_VALUE));
      shapes = DoubleStream.generate(() -> Math.pow(variates.normal(), 2)).limit(3).toArray();
      bias = followsText() ? 1 : 10 * variates.normalBetween(0.1, Double.POSITIVE_INFINITY);
    }

    private boolean followsText() {
      return reading == CountModel.Reading.PRIORS_OF_TEXT;
    }

    private double halfT(double scale) {
      return scale * Math.abs(variates.student(3));
    }

    /** MV's second period is three steps after its first. */
    Calibration.Case run() {
      boolean monthly = kind == CountModel.Kind.MV;
      double tau = halfT(PRIORS.tauScale());
      double betaSd = halfT(PRIORS.betaScale());
      double gamma = PRIORS.gammaScale() * Math.abs(variates.normal());
      double[] phiSds =
          DoubleStream.generate(() -> monthly ? halfT(PRIORS.phiSd()) : PRIORS.phiSd())
              .limit(3)
              .toArray();
      double[] stepSds = DoubleStream.generate(() -> halfT(PRIORS.gammaScale())).limit(6).toArray();
      double[] walks = new double[6];
      double beta = 0;
      for (int time = 0; time < (monthly ? 4 : 1); time += 3) {
        double root = Math.sqrt(Math.max(1, time));
        beta += betaSd * root * variates.normal();
        Arrays.setAll(
            walks, j -> monthly ? walks[j] + stepSds[j] * root * variates.normal() : j % 2 * gamma);
        if (followsText()) {
          walks[3] = PRIORS.gammaScale() * Math.abs(variates.normal());
          walks[5] = 0;
        }
        if (!addPeriod(time, beta, tau, walks, phiSds)) {
          return null;
        }
      }
      truth.putAll(Map.of("tau", tau, monthly ? "beta[x][2]" : "beta[x]", beta));
      if (followsText()) {
        truth.putAll(
            Map.of("a[domain]", shapes[0], "gamma[domain]", gamma, "gamma[region]", walks[3]));
      } else if (kind != CountModel.Kind.CS_FV) {
        truth.putAll(Map.of("a[domain]", shapes[0], "vbias", bias));
        truth.put(monthly ? "phi_sd[domain]" : "gamma", monthly ? phiSds[0] : gamma);
      }
      DesignMatrix x =
          DesignMatrix.of(
              areas.size(),
              false,
              Map.of(
                  "x",
                  IntStream.range(0, areas.size())
                      .mapToDouble(i -> covariate(i % AREAS))
                      .toArray()));
      return new Calibration.Case(
          new CountModel(kind, new CountData(areas, x), PRIORS, true, false, reading), truth);
    }

    private static double covariate(int domain) {
      return 0.5 * domain - 1;
    }

    private double knownPhi(double fixed, double theta) {
      double excess =
          reading == CountModel.Reading.KNOWN_CV2
              ? fixed / (offset * offset)
              : Math.max(fixed - theta, 0.01 * theta) / (theta * theta);
      return Math.sqrt(Math.log1p(excess));
    }

    private double knownVariance(double fixed, double y) {
      return reading == CountModel.Reading.KNOWN_CV2 ? fixed * Math.pow(y / offset, 2) : fixed;
    }

    private boolean addPeriod(int time, double beta, double tau, double[] walks, double[] phiSds) {
      double[] theta = new double[AREAS];
      for (int d = 0; d < DOMAINS; d++) {
        theta[d] = offset * Math.exp(beta * covariate(d) + tau * variates.normal());
        theta[DOMAINS + d / 2] += theta[d];
        theta[AREAS - 1] += theta[d];
      }
      for (int i = 0; i < AREAS; i++) {
        int level = LEVELS[i];
        double n = 10 + 12 * i;
        boolean known = kind == CountModel.Kind.CS_FV;
        double fixed = offset * (1 + 0.1 * offset) * (1 + level);
        double phi =
            known
                ? knownPhi(fixed, theta[i])
                : walks[2 * level]
                    + walks[2 * level + 1] / Math.sqrt(n)
                    + phiSds[level] * variates.normal();
        double y =
            Counts.poisson(theta[i] * Math.exp(phi * variates.normal() - phi * phi / 2), random);
        double shape = shapes[level] * n / 2;
        double cv2 =
            (1 / theta[i] + Math.expm1(phi * phi))
                / (level == 0 ? 1 : bias)
                * variates.gamma(shape)
                / shape;
        // The model would drop these rows, which tells of θ; refusing the data does not.
        boolean unusable = known ? y == 0 : y > 0 && !(cv2 > 1e-12 && cv2 < 1e6);
        if (phi <= 0 || (i != 1 && (unusable || y > 1e9))) {
          return false;
        }
        truth.put(String.valueOf(i + (time > 0 ? AREAS : 0)), theta[i]);
        areas.add(
            new CountData.Area(
                time,
                CountData.Level.values()[level],
                "r" + (level == 0 ? i / 2 : i - DOMAINS),
                i == 1 ? Double.NaN : y,
                known ? knownVariance(fixed, y) : cv2 * y * y,
                n,
                offset));
      }
      return true;
    }
  }
}
