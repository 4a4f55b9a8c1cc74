package org.saelab.studies.survey.generator;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.saelab.population.InputException;
import org.saelab.population.model.LinearMixedModel;
import org.saelab.results.table.Sheet;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/**
 * The generator area-level, which observes each domain's mean θ_d as in Fay and Herriot (1979):
 *
 * <pre>estimate_d = θ_d + σ_d e_d       observed x_d = x_d + xError σ_d η_d</pre>
 *
 * <p>σ_d is the domain's error sd, e follows the law of errors, and η ~ N(0, 1). So a covariate
 * with error is like the estimate of a second survey, whose precision goes with the first's.
 */
record AreaLevelGenerator(Settings settings) {
  private static final Setting<Double> X_ERROR =
      Setting.number(
          "x_error", "0", 0, 1e6, "sd of the error in x of area-level, over the domain's error sd");
  private static final Setting<Integer> UNSAMPLED =
      Setting.whole("unsampled", "0", 0, 100_000, "its number of domains that have no estimate");
  static final List<Setting<?>> SETTINGS = List.of(X_ERROR, UNSAMPLED);

  /** Returns domains whose effects are independent. */
  Sheet generate(Streams population, Streams replicate) {
    int domains = settings.get(ModelSettings.DOMAINS);
    LinearMixedModel.Areas areas =
        ModelSettings.model(settings).areas(domains, population.shared("population"));
    return observe(
        new Sheet(domains).number("domain", d -> d + 1),
        areas,
        /* periods= */ 1,
        /* rho= */ 0,
        population,
        replicate);
  }

  /**
   * Adds the truth and what is observed of it to a sheet whose rows are each domain's periods.
   *
   * @param rho the autoregression of a domain's e over its periods
   */
  Sheet observe(
      Sheet sheet,
      LinearMixedModel.Areas areas,
      int periods,
      double rho,
      Streams population,
      Streams replicate) {
    int rows = sheet.rows();
    double[] sds = ModelSettings.errorSds(settings, rows / periods, population);
    boolean[] unsampled = unsampled(sds.length);
    DoubleSupplier error = ModelSettings.errors(settings).sampler(replicate.shared("sample"));
    ZigguratSampler.NormalizedGaussian normal =
        ZigguratSampler.NormalizedGaussian.of(replicate.shared("covariate"));
    double xError = settings.get(X_ERROR);
    double[] estimates = new double[rows];
    double[] variances = new double[rows];
    double[] x = new double[rows];
    double e = 0;
    for (int row = 0; row < rows; row++) {
      double innovation = error.getAsDouble();
      e = row % periods == 0 ? innovation : rho * e + Math.sqrt(1 - rho * rho) * innovation;
      double sd = sds[row / periods];
      double estimate = areas.means()[row] + sd * e;
      estimates[row] = unsampled[row / periods] ? Double.NaN : estimate;
      variances[row] = unsampled[row / periods] ? Double.NaN : sd * sd;
      x[row] = areas.x()[row] + xError * sd * normal.sample();
    }
    return sheet
        .number("truth", areas.means())
        .number("estimate", estimates)
        .number("variance", variances)
        .number("x", x)
        .number("x_variance", row -> Math.pow(xError * sds[row / periods], 2));
  }

  /** The unsampled domains are evenly spaced, so that the others keep the range of variances. */
  private boolean[] unsampled(int domains) {
    int count = settings.get(UNSAMPLED);
    if (count >= domains) {
      throw new InputException(
          "unsampled=%s leaves none of the %s domains with an estimate.".formatted(count, domains));
    }
    boolean[] unsampled = new boolean[domains];
    for (int i = 0; i < count; i++) {
      unsampled[(int) ((i + 0.5) * domains / count)] = true;
    }
    return unsampled;
  }
}
