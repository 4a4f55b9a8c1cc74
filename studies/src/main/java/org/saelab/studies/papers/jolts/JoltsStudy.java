package org.saelab.studies.papers.jolts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.saelab.methods.settings.CountSettings;
import org.saelab.population.InputException;
import org.saelab.population.employment.EmploymentFrame;
import org.saelab.population.employment.EmploymentGenerator;
import org.saelab.studies.definition.Inputs;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.definition.Published;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.definition.StudyEstimator;
import org.saelab.studies.definition.Trial;
import org.saelab.studies.papers.PaperSettings;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/** Section 3 and Appendix A of Savitsky, Gershunskaya and Crankshaw. */
public final class JoltsStudy extends StudyDefinition {
  static final StudyEstimator DIRECT =
      StudyEstimator.own("direct", "The ratio estimator of Appendix A.4");
  static final Setting<String> VARIANCE =
      Setting.choice(
          "variance", "variance estimator of the direct estimates", "cell", "stratum", "brr");
  private static final Setting<double[]> TYPE_UNITS =
      Setting.numbers(
          "domain_units", "39000,30000,20000,10000,1000", 1, 1e7, "units in a domain of each type");
  private static final Setting<double[]> REGIONS =
      Setting.numbers("region_domains", "10,10,10,20", 1, 1000, "domains in each region");
  private static final Setting<double[]> MEANS =
      Setting.numbers(
          "class_employment",
          "2,10,20,40,100,1000",
          0.01,
          1024,
          "mean employment of each size class");
  private static final Setting<double[]> SHARES =
      Setting.numbers(
          "class_shares",
          "70,11,9,7,2,1",
          1e-6,
          1e9,
          "relative number of units in each size class");
  private static final Setting<double[]> RATES =
      Setting.numbers(
          "sampling_rates",
          "0.00025,0.00075,0.00125,0.0025,0.0075,0.0125",
          1e-9,
          1,
          "sampling rate of each size class");
  private static final Setting<Double> LEAST_X =
      Setting.number("x_min", "0.02", 1e-6, 10, "lower end of the covariate");
  private static final Setting<Double> MOST_X =
      Setting.number("x_max", "0.3", 1e-6, 10, "upper end of the covariate");
  private static final Setting<Double> SLOPE =
      Setting.number("beta", "0.7", -3, 3, "coefficient of log x in a domain's log rate");
  private static final Setting<Double> RATE_VARIANCE =
      Setting.number("domain_variance", "0.1", 0, 4, "variance of a domain's log rate");
  private static final Setting<Double> UNIT_VARIANCE =
      Setting.number("unit_variance", "1", 0, 9, "variance of a unit's log rate");
  private static final Setting<String> GENERATOR =
      Setting.choice(
          "unit_draws",
          "one exact draw for a domain's unsampled units, or one each",
          "pooled",
          "plain");
  private static final Setting<String> COVARIATE =
      Setting.choice(
          "x",
          "whether the covariate is drawn for each population, or once for the run",
          "each",
          "once");
  private static final double MOST_UNITS = 5e7;

  public JoltsStudy() {
    super(
        "jolts",
        "Count models of job openings (Savitsky, Gershunskaya and Crankshaw, Tables 1-3)",
        /* defaultReplicates= */ 200,
        /* largestBlock= */ 16);
  }

  @Override
  public List<Setting<?>> settings() {
    return PaperSettings.with(
        CountSettings.all("drop"),
        TYPE_UNITS,
        REGIONS,
        MEANS,
        SHARES,
        RATES,
        LEAST_X,
        MOST_X,
        SLOPE,
        RATE_VARIANCE,
        UNIT_VARIANCE,
        GENERATOR,
        COVARIATE,
        VARIANCE);
  }

  @Override
  public List<StudyEstimator> estimators() {
    List<StudyEstimator> all = new ArrayList<>(List.of(DIRECT));
    all.addAll(StudyEstimator.methods("cs-fv", "cs"));
    return all;
  }

  @Override
  public List<StudyEstimator> optionalEstimators() {
    return AuthorsReading.ESTIMATORS;
  }

  @Override
  public List<Offer> offers() {
    return List.of(OpeningsSample.counts(), OpeningsSample.RATES);
  }

  @Override
  public Trial<?> plan(Settings settings, Inputs inputs) {
    double[] types = settings.get(TYPE_UNITS);
    double[] regions = settings.get(REGIONS);
    double[] rates = settings.get(RATES);
    if (settings.get(MEANS).length != rates.length || settings.get(SHARES).length != rates.length) {
      throw new InputException(
          "class_employment, class_shares and sampling_rates must list the same number of size"
              + " classes.");
    }
    if (Arrays.stream(regions).anyMatch(count -> count != Math.rint(count))
        || settings.get(LEAST_X) > settings.get(MOST_X)) {
      throw new InputException(
          "region_domains must be whole numbers, and x_min must not exceed x_max.");
    }
    if (IntStream.range(0, (int) Arrays.stream(regions).sum())
            .mapToDouble(d -> types[d % types.length])
            .sum()
        > MOST_UNITS) {
      throw new InputException(
          "domain_units and region_domains give more than the limit of 50 million units.");
    }
    EmploymentFrame frame =
        new EmploymentFrame(types, regions, settings.get(MEANS), settings.get(SHARES));
    EmploymentGenerator generator =
        new EmploymentGenerator(
            frame,
            settings.get(LEAST_X),
            settings.get(MOST_X),
            settings.get(SLOPE),
            settings.get(RATE_VARIANCE),
            settings.get(UNIT_VARIANCE),
            settings.get(GENERATOR).equals("plain"));
    OpeningsSurvey survey =
        new OpeningsSurvey(
            frame.domains(),
            frame::region,
            frame.classes(),
            frame.cells(),
            frame::units,
            rates,
            settings.get(VARIANCE));
    List<String> domains = new ArrayList<>();
    for (int d = 1; d <= frame.domains(); d++) {
      domains.add(String.format(Locale.ROOT, "D%02d", d));
    }
    List<String> names = survey.names(domains);
    double[] keptX =
        settings.get(COVARIATE).equals("once")
            ? generator.drawCovariates(new Streams(inputs.seed(), "", 0).shared("x"))
            : null;
    return new Trial<>(
        new JoltsSimulator(
            generator, keptX, survey, names, settings.get(CountSettings.ZERO_COUNTS)),
        JoltsScorecard.of(frame, names, obstacle(settings)),
        new JoltsDisplay(frame.domains(), frame.types()));
  }

  private Optional<String> obstacle(Settings settings) {
    if (settings.get(COVARIATE).equals("once")) {
      return Optional.of(
          "with x=once the figures depend on one draw of x, which is not the paper's");
    }
    List<Setting<?>> fixedByPaper = new ArrayList<>(settings());
    fixedByPaper.remove(GENERATOR);
    return Published.changed(settings, fixedByPaper);
  }
}
