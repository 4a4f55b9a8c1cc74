package org.saelab.estimators.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.mcmc.Chain;
import org.saelab.estimators.mcmc.Model;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.estimators.mcmc.Tuning;

/**
 * The count models of Savitsky, Gershunskaya and Crankshaw, section 2. For domain d with offset X,
 * and for regions and the nation with θ the sum of their domains' (equation 13):
 *
 * <pre>
 * y ~ Poisson(θ ε)          log ε ~ N(−φ²/2, φ²)                 (1, 2)
 * θ_d = X_d exp(λ_d)        λ_d ~ N(x_d'β, τ²)                   (3, 4)
 * v / y² ~ Gamma(a n / 2, mean (1/θ + exp(φ²) − 1) / vbias)      (9, 10)
 * </pre>
 *
 * <p>y is the direct estimate of θ from n units, v its estimated variance, and φ its
 * overdispersion. CS-FV takes φ from v by equation 7, and MV ties periods together by equations 16
 * to 20.
 *
 * <p>Each level has its own a, and vbias is 1 for domains. The targets are the θ of all areas.
 *
 * @param keepsZeros whether a sampled zero has a Poisson term, or counts as unsampled
 * @param checks whether to simulate the predictive distribution of y, for screening
 * @param reading which reading of the paper the model follows
 */
public record CountModel(
    Kind kind,
    CountData data,
    CountPriors priors,
    boolean keepsZeros,
    boolean checks,
    Reading reading)
    implements Model {
  /**
   * The column of smoothed variances. Here it is the posterior geometric mean of θ + θ² (exp(φ²) −
   * 1), whose plain mean can be infinite.
   */
  public static final String SMOOTHED_VARIANCE = "smoothed_variance";

  private static final double LEAST_CV2 = 1e-12;

  /** The three models. */
  public enum Kind {
    /** One period, with φ ~ N(γ / √n, phiSd²) on φ > 0. */
    CS,
    /** One period, with v taken as known, which fixes φ given θ. */
    CS_FV,
    /** CS in every period, with random walks on β and on the mean of φ. */
    MV
  }

  /** The readings of the paper. Each but the first is of one kind of model. */
  public enum Reading {
    /** CS and MV as in the paper's scripts, and CS-FV with v held fixed in equation 7. */
    PRINTED,
    /** CS-FV with v / y² held fixed, so that φ² = log(1 + max(v / y² − 1 / y, 0.01 / y)). */
    KNOWN_CV2,
    /**
     * CS with the priors of equations 11, 14 and 15: domains and regions have a γ each, the
     * nation's φ is half-normal, and vbias is 1.
     */
    PRIORS_OF_TEXT
  }

  /** What the model takes from an area. */
  public enum Use {
    /** Its count and its variance. */
    FULL,
    /** Its count alone, as the count is 0 or the variance is 0 or unknown. */
    COUNT_ONLY,
    /** Nothing: it gets a prediction. */
    NONE
  }

  public CountModel {
    if ((reading == Reading.KNOWN_CV2 && kind != Kind.CS_FV)
        || (reading == Reading.PRIORS_OF_TEXT && kind != Kind.CS)) {
      throw new IllegalArgumentException(reading + " is no reading of " + kind);
    }
  }

  /** Makes a model as it is printed. */
  public CountModel(
      Kind kind, CountData data, CountPriors priors, boolean keepsZeros, boolean checks) {
    this(kind, data, priors, keepsZeros, checks, Reading.PRINTED);
  }

  /** Returns this model under another reading. */
  public CountModel readAs(Reading other) {
    return new CountModel(kind, data, priors, keepsZeros, checks, other);
  }

  public Use use(int row) {
    CountData.Area area = data.areas().get(row);
    double y = Math.rint(area.estimate());
    if (y > 0 && area.variance() / (y * y) > LEAST_CV2) {
      return Use.FULL;
    }
    return kind != Kind.CS_FV && (y > 0 || (y == 0 && keepsZeros)) ? Use.COUNT_ONLY : Use.NONE;
  }

  /** Returns the domains whose counts the model uses. */
  public int[] usedDomains() {
    return IntStream.range(0, targets())
        .filter(
            row -> data.areas().get(row).level() == CountData.Level.DOMAIN && use(row) != Use.NONE)
        .toArray();
  }

  @Override
  public int targets() {
    return data.areas().size();
  }

  /** In MV a name ends with the period's place in order of time, as in beta[x][3]. */
  @Override
  public List<String> parameters() {
    List<String> names = new ArrayList<>(List.of("tau"));
    int periods = data.periods().size();
    for (int t = 1; t <= periods; t++) {
      for (String covariate : data.covariates().names()) {
        names.add("beta[" + covariate + "]" + (kind == Kind.MV ? "[" + t + "]" : ""));
      }
    }
    data.covariates().names().forEach(covariate -> names.add("sigma_beta[" + covariate + "]"));
    if (kind != Kind.CS_FV) {
      names.addAll(List.of("a[domain]", "a[region]", "a[nation]", "vbias"));
      if (kind == Kind.MV) {
        names.addAll(List.of("phi_sd[domain]", "phi_sd[region]", "phi_sd[nation]"));
      } else if (reading == Reading.PRIORS_OF_TEXT) {
        names.addAll(List.of("gamma[domain]", "gamma[region]"));
      } else {
        names.add("gamma");
      }
    }
    return names;
  }

  /**
   * The logs of the smoothed variances, and then the chances that a new count is below the observed
   * one.
   */
  @Override
  public int means() {
    return 2 * targets();
  }

  @Override
  public int warmup() {
    return kind == Kind.MV ? 1000 : 400;
  }

  @Override
  public int leastWarmup() {
    return switch (kind) {
      case CS -> 160;
      case CS_FV -> 100;
      case MV -> 250;
    };
  }

  @Override
  public Chain start(Tuning tuning) {
    return new CountChain(this, tuning);
  }

  /** Returns a fit's estimates, with the smoothed variances of the models that have them. */
  public Estimates estimates(Posterior posterior) {
    return kind == Kind.CS_FV
        ? posterior.estimates()
        : posterior
            .estimates()
            .with(
                SMOOTHED_VARIANCE,
                Arrays.stream(posterior.means(0, targets())).map(Math::exp).toArray());
  }
}
