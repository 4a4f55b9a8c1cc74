package org.saelab.studies.survey;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.saelab.population.InputException;
import org.saelab.population.model.ErrorLaw;
import org.saelab.population.model.LinearMixedModel;
import org.saelab.population.table.TableReader;
import org.saelab.results.table.Sheet;
import org.saelab.studies.engine.Streams;
import org.saelab.studies.internal.maps.Neighbours;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/** The generators that a study can name: the two textbook models, and the papers' populations. */
final class BuiltInGenerators {
  static final String AREA_LEVEL = "area-level";
  static final String NESTED_ERROR = "nested-error";
  static final String MOLINA_RAO = "molina-rao-units";
  static final List<String> NAMES =
      List.of(
          AREA_LEVEL, NESTED_ERROR, "deviation-areas", "jolts-units", "aspep-units", MOLINA_RAO);

  private static final String[] LAWS = {"normal", "t", "skewed", "contaminated"};
  private static final Setting<Integer> DOMAINS =
      Setting.whole("domains", "50", 1, 100_000, "number of domains");
  private static final Setting<Double> INTERCEPT =
      Setting.number("intercept", "0", -1e9, 1e9, "the regression's intercept");
  private static final Setting<Double> SLOPE =
      Setting.number("slope", "1", -1e9, 1e9, "the coefficient of x");
  private static final Setting<Double> MODEL_SD =
      Setting.number("model_sd", "1", 0, 1e9, "sd of the domain effects");
  private static final Setting<Double> ERROR_SD =
      Setting.number("error_sd", "1", 0, 1e9, "sd of the sampling errors, or of the units' errors");
  private static final Setting<String> EFFECTS =
      Setting.choice("effects", "distribution of the domain effects", LAWS);
  private static final Setting<String> ERRORS =
      Setting.choice("errors", "distribution of the errors", LAWS);
  private static final Setting<Double> DEGREES =
      Setting.number("df", "3", 0.1, 1e6, "degrees of freedom of t, and of the χ² that is skewed");
  private static final Setting<Double> OUTLIER_SHARE =
      Setting.number("outlier_share", "0.05", 0, 1, "share of outliers where contaminated");
  private static final Setting<Double> OUTLIER_SCALE =
      Setting.number("outlier_scale", "5", 0, 1e6, "their sd, as a multiple of the others'");
  private static final Setting<Integer> UNITS =
      Setting.whole("units", "200", 1, 10_000_000, "units in each domain of nested-error");
  private static final Setting<Integer> PSU_UNITS =
      Setting.whole("psu_units", "20", 1, 10_000_000, "units that share a value of its column psu");
  private static final Setting<String> SCALE =
      Setting.choice("scale", "whether its model is of y or of log y", "linear", "log");

  private static final List<Setting<?>> OF_UNITS = List.of(UNITS, PSU_UNITS, SCALE);
  private static final long MOST_UNITS = 50_000_000;

  /** The settings of the textbook models. */
  static final List<Setting<?>> SETTINGS =
      List.of(
          DOMAINS,
          INTERCEPT,
          SLOPE,
          MODEL_SD,
          ERROR_SD,
          EFFECTS,
          ERRORS,
          DEGREES,
          OUTLIER_SHARE,
          OUTLIER_SCALE,
          UNITS,
          PSU_UNITS,
          SCALE,
          CorrelatedAreas.RHO_SPACE,
          CorrelatedAreas.PERIODS,
          CorrelatedAreas.TIME_SD,
          CorrelatedAreas.RHO_TIME);

  private BuiltInGenerators() {}

  static boolean givesAreas(String name) {
    return name.equals(AREA_LEVEL) || name.equals("deviation-areas");
  }

  /**
   * Returns a generator, which is given the streams of its population and those of its replicate.
   * They differ where the population is fixed.
   */
  static BiFunction<Streams, Streams, Sheet> named(
      String name, Settings settings, Supplier<Neighbours> map) {
    if (!NAMES.contains(name)) {
      throw InputException.unknown("generator", name, NAMES);
    }
    SurveySettings.refuse(
        settings,
        name.equals(AREA_LEVEL)
            ? OF_UNITS
            : name.equals(NESTED_ERROR) ? CorrelatedAreas.SETTINGS : SETTINGS,
        "on the generator " + name);
    if (settings.get(CorrelatedAreas.PERIODS) == 1) {
      SurveySettings.refuse(
          settings, List.of(CorrelatedAreas.TIME_SD, CorrelatedAreas.RHO_TIME), "on one period");
    }
    if (name.equals(AREA_LEVEL)
        && (!settings.changed(CorrelatedAreas.SETTINGS).isEmpty()
            || settings.find(SurveySettings.NEIGHBOURS).isPresent())) {
      return new CorrelatedAreas(model(settings), map.get(), settings)::generate;
    }
    return switch (name) {
      case AREA_LEVEL -> (population, replicate) -> areas(model(settings), population, replicate);
      case NESTED_ERROR -> (population, replicate) -> units(model(settings), settings, population);
      case "deviation-areas" -> (population, replicate) -> PaperPopulations.deviation(population);
      case MOLINA_RAO -> (population, replicate) -> PaperPopulations.molinaRao(population);
      case "jolts-units" -> (population, replicate) -> PaperPopulations.jolts(population);
      default -> (population, replicate) -> PaperPopulations.aspep(population);
    };
  }

  private static Sheet areas(LinearMixedModel model, Streams population, Streams replicate) {
    LinearMixedModel.Areas areas = model.areas(population.shared("population"));
    return new Sheet(model.domains())
        .number("domain", d -> d + 1)
        .number("truth", areas.means())
        .number("estimate", model.estimates(areas, replicate.shared("sample")))
        .number("variance", d -> model.errorSd() * model.errorSd())
        .number("x", areas.x());
  }

  private static Sheet units(LinearMixedModel model, Settings settings, Streams population) {
    int perDomain = settings.get(UNITS);
    if ((long) perDomain * model.domains() > MOST_UNITS) {
      throw new InputException("domains and units give more than the limit of 50 million units.");
    }
    int perPsu = settings.get(PSU_UNITS);
    int psusPerDomain = Math.floorDiv(perDomain + perPsu - 1, perPsu);
    LinearMixedModel.Units units = model.units(perDomain, population.shared("population"));
    return new Sheet(units.y().length)
        .number("domain", unit -> Math.floorDiv(unit, perDomain) + 1)
        .number(
            "psu",
            unit ->
                Math.floorDiv(unit, perDomain) * psusPerDomain
                    + Math.floorDiv(unit % perDomain, perPsu)
                    + 1)
        .number("x", units.x())
        .number(
            "y",
            settings.get(SCALE).equals("log")
                ? Arrays.stream(units.y()).map(Math::exp).toArray()
                : units.y());
  }

  private static LinearMixedModel model(Settings settings) {
    return new LinearMixedModel(
        settings.get(DOMAINS),
        settings.get(INTERCEPT),
        settings.get(SLOPE),
        settings.get(MODEL_SD),
        settings.get(ERROR_SD),
        law(settings, EFFECTS),
        law(settings, ERRORS));
  }

  private static ErrorLaw law(Settings settings, Setting<String> choice) {
    ErrorLaw.Shape shape = ErrorLaw.Shape.valueOf(settings.get(choice).toUpperCase(Locale.ROOT));
    if (shape == ErrorLaw.Shape.T && settings.get(DEGREES) <= 2) {
      throw new InputException(
          "t " + choice.key() + " need df above 2, so that they have a variance.");
    }
    return new ErrorLaw(
        shape, settings.get(DEGREES), settings.get(OUTLIER_SHARE), settings.get(OUTLIER_SCALE));
  }

  /** Returns the areas of area-level: those of the setting neighbours, or else a lattice. */
  static Neighbours map(Settings settings, TableReader reader) {
    Optional<Path> file = settings.find(SurveySettings.NEIGHBOURS);
    if (file.isEmpty()) {
      return Neighbours.lattice(
          IntStream.rangeClosed(1, settings.get(DOMAINS)).mapToObj(String::valueOf).toList());
    }
    SurveySettings.refuse(settings, List.of(DOMAINS), "where the neighbours name the domains");
    return Neighbours.readAll(file.get(), SurveySettings.borders(settings), reader);
  }
}
