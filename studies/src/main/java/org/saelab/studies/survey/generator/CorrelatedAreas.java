package org.saelab.studies.survey.generator;

import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.saelab.population.model.LinearMixedModel;
import org.saelab.results.table.Sheet;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.tables.maps.Neighbours;

/**
 * The generator area-level, where its effects are correlated over space or time:
 *
 * <pre>θ = intercept + slope x + u + w      u = ρ W u + ε      w_t = ρt w_(t−1) + η</pre>
 *
 * <p>W holds each area's neighbours, with rows that sum to 1. ε follows the model's law of effects,
 * η is normal, and w starts in its stationary law. x is drawn anew for each period.
 */
public record CorrelatedAreas(LinearMixedModel model, Neighbours map, Settings settings) {
  static final Setting<Double> RHO_SPACE =
      Setting.number(
          "rho_space", "0", -0.99, 0.99, "spatial autoregression of the effects of area-level");
  public static final Setting<Integer> PERIODS =
      Setting.whole("periods", "1", 1, 1000, "its number of periods");
  static final Setting<Double> TIME_SD =
      Setting.number("time_sd", "0.5", 0, 1e9, "sd of the innovations of its effects over time");
  static final Setting<Double> RHO_TIME =
      Setting.number("rho_time", "0", -0.99, 0.99, "their autoregression");
  static final Setting<Double> RHO_ERRORS =
      Setting.number(
          "rho_errors", "0", -0.99, 0.99, "correlation of its sampling errors one period apart");
  static final List<Setting<?>> SETTINGS =
      List.of(RHO_SPACE, PERIODS, TIME_SD, RHO_TIME, RHO_ERRORS);

  Sheet generate(Streams population, Streams replicate) {
    int periods = settings.get(PERIODS);
    int rows = map.domains().size() * periods;
    UniformRandomProvider random = population.shared("population");
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] effects =
        spatial(
            DoubleStream.generate(model.effects().sampler(random))
                .limit(map.domains().size())
                .toArray());
    double rho = settings.get(RHO_TIME);
    double timeSd = periods > 1 ? settings.get(TIME_SD) : 0;
    double[] x = new double[rows];
    double[] truth = new double[rows];
    double drift = 0;
    for (int row = 0; row < rows; row++) {
      x[row] = model.xMean() + normal.sample();
      drift =
          row % periods == 0
              ? normal.sample() / Math.sqrt(1 - rho * rho)
              : rho * drift + normal.sample();
      truth[row] = model.mean(x[row], effects[row / periods]) + timeSd * drift;
    }
    Sheet sheet =
        new Sheet(rows)
            .text("domain", row -> map.domains().get(row / periods))
            .number("period", row -> row % periods + 1);
    return new AreaLevelGenerator(settings)
        .observe(
            sheet,
            new LinearMixedModel.Areas(x, truth),
            periods,
            settings.get(RHO_ERRORS),
            population,
            replicate);
  }

  /** Sums the series ε + ρWε + ρ²W²ε and so on, until its terms are below rounding. */
  private double[] spatial(double[] innovations) {
    double rho = settings.get(RHO_SPACE);
    double[] sum = innovations.clone();
    double[] term = innovations;
    for (double size = Math.abs(rho); size > 1e-16; size *= Math.abs(rho)) {
      double[] next = new double[sum.length];
      for (int area = 0; area < next.length; area++) {
        for (int other : map.links()[area]) {
          next[area] += rho * term[other] / map.links()[area].length;
        }
        sum[area] += next[area];
      }
      term = next;
    }
    return sum;
  }
}
