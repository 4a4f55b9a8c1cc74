package org.saelab.studies.survey.generator;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.saelab.population.InputException;
import org.saelab.population.model.DomainPattern;
import org.saelab.population.model.LinearMixedModel;
import org.saelab.results.table.Sheet;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/**
 * The generator nested-error: the model of Battese, Harter and Fuller (1988), with a further effect
 * for each PSU. For unit j of PSU p in domain d,
 *
 * <pre>
 * η = θ_d + slope (x_j − x_d) + psuSd v_p + σ_d e_j       size = exp(sizeSlope e_j + sizeSd z_j)
 * </pre>
 *
 * <p>x_j ~ N(x_d, 1), v and z are N(0, 1), and e follows the law of errors. y is η, or exp η. On
 * the logit scale η has no term in e, and y is 1 with the probability 1 / (1 + exp(−η)).
 */
record NestedErrorGenerator(Settings settings) {
  private static final Setting<Integer> UNITS =
      Setting.whole("units", "200", 1, 10_000_000, "units in each domain of nested-error");
  private static final Setting<Integer> LAST_UNITS =
      Setting.whole(
          "last_units", "", 1, 10_000_000, "those of the last; the others lie in equal ratios");
  private static final Setting<Integer> PSU_UNITS =
      Setting.whole("psu_units", "20", 1, 10_000_000, "units that share a value of its column psu");
  private static final Setting<Double> PSU_SD =
      Setting.number("psu_sd", "0", 0, 1e9, "sd of the effects that they share");
  private static final Setting<String> SCALE =
      Setting.choice(
          "scale",
          "whether its model is of y, of log y, or of the log odds of a y of 0 and 1",
          "linear",
          "log",
          "logit");
  private static final Setting<Double> SIZE_SLOPE =
      Setting.number(
          "size_slope", "0", -5, 5, "coefficient of a unit's error in the log of its column size");
  private static final Setting<Double> SIZE_SD =
      Setting.number("size_sd", "0", 0, 5, "sd of the rest of that log");
  static final List<Setting<?>> SETTINGS =
      List.of(UNITS, LAST_UNITS, PSU_UNITS, PSU_SD, SCALE, SIZE_SLOPE, SIZE_SD);

  private static final long MOST_UNITS = 50_000_000;

  NestedErrorGenerator {
    if (settings.get(SCALE).equals("logit")) {
      String reason = "on the logit scale, where a unit has no error of its own";
      settings.refuseChanged(ModelSettings.OF_ERRORS, reason);
      settings.refuseChanged(List.of(SIZE_SLOPE), reason);
    }
  }

  Sheet generate(Streams population) {
    int[] counts = counts();
    int total = Arrays.stream(counts).sum();
    LinearMixedModel model = ModelSettings.model(settings);
    UniformRandomProvider random = population.shared("population");
    LinearMixedModel.Areas areas = model.areas(counts.length, random);
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    NormalizedGaussianSampler ofPsus =
        ZigguratSampler.NormalizedGaussian.of(population.shared("psu effects"));
    DoubleSupplier error =
        settings.get(SCALE).equals("logit")
            ? () -> 0
            : ModelSettings.errors(settings).sampler(random);
    double[] sds = ModelSettings.errorSds(settings, counts.length, population);
    int perPsu = settings.get(PSU_UNITS);
    double psuSd = settings.get(PSU_SD);
    double[] domains = new double[total];
    double[] psus = new double[total];
    double[] x = new double[total];
    double[] errors = new double[total];
    double[] eta = new double[total];
    int unit = 0;
    int psu = 0;
    double psuEffect = 0;
    for (int d = 0; d < counts.length; d++) {
      for (int j = 0; j < counts[d]; j++, unit++) {
        if (j % perPsu == 0) {
          psu++;
          psuEffect = psuSd * ofPsus.sample();
        }
        double within = normal.sample();
        errors[unit] = error.getAsDouble();
        domains[unit] = d + 1;
        psus[unit] = psu;
        x[unit] = areas.x()[d] + within;
        eta[unit] = areas.means()[d] + model.slope() * within + psuEffect + sds[d] * errors[unit];
      }
    }
    Sheet sheet =
        new Sheet(total)
            .number("domain", domains)
            .number("psu", psus)
            .number("x", x)
            .number("y", onScale(eta, random));
    return settings.changed(List.of(SIZE_SLOPE, SIZE_SD)).isEmpty()
        ? sheet
        : sheet.number("size", sizes(errors, population.shared("sizes")));
  }

  private int[] counts() {
    int first = settings.get(UNITS);
    double[] sizes =
        DomainPattern.geometric(
            first, settings.find(LAST_UNITS).orElse(first), settings.get(ModelSettings.DOMAINS));
    if (Arrays.stream(sizes).sum() > MOST_UNITS) {
      throw new InputException("domains and units give more than the limit of 50 million units.");
    }
    return Arrays.stream(sizes).mapToInt(size -> (int) Math.round(size)).toArray();
  }

  private double[] onScale(double[] eta, UniformRandomProvider random) {
    return switch (settings.get(SCALE)) {
      case "log" -> Arrays.stream(eta).map(Math::exp).toArray();
      case "logit" ->
          Arrays.stream(eta)
              .map(odds -> random.nextDouble() < 1 / (1 + Math.exp(-odds)) ? 1 : 0)
              .toArray();
      default -> eta;
    };
  }

  private double[] sizes(double[] errors, UniformRandomProvider random) {
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    double slope = settings.get(SIZE_SLOPE);
    double sd = settings.get(SIZE_SD);
    double[] sizes = new double[errors.length];
    for (int unit = 0; unit < sizes.length; unit++) {
      sizes[unit] = Math.exp(slope * errors[unit] + sd * normal.sample());
    }
    return sizes;
  }
}
