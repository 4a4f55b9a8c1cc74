package org.saelab.studies.survey.generator;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.survey.settings.SurveySettings;
import org.saelab.tables.TableReader;
import org.saelab.tables.maps.Neighbours;

/** The generators that a study can name: the two textbook models, and the papers' populations. */
public final class BuiltInGenerators {
  public static final String AREA_LEVEL = "area-level";
  static final String NESTED_ERROR = "nested-error";
  public static final String MOLINA_RAO = "molina-rao-units";
  public static final List<String> NAMES =
      List.of(
          AREA_LEVEL, NESTED_ERROR, "deviation-areas", "jolts-units", "aspep-units", MOLINA_RAO);
  public static final Setting<String> GENERATOR =
      Setting.text("generator", "", "a built-in generator: " + String.join(", ", NAMES));

  private static final List<Setting<?>> OF_AREAS =
      Stream.concat(AreaLevelGenerator.SETTINGS.stream(), CorrelatedAreas.SETTINGS.stream())
          .toList();

  /** The settings of the textbook models. */
  public static final List<Setting<?>> SETTINGS =
      Stream.of(ModelSettings.ALL, NestedErrorGenerator.SETTINGS, OF_AREAS)
          .flatMap(List::stream)
          .toList();

  private BuiltInGenerators() {}

  public static boolean givesAreas(String name) {
    return name.equals(AREA_LEVEL) || name.equals("deviation-areas");
  }

  /**
   * Returns a generator, which is given the streams of its population and those of its replicate.
   * They differ where the population is fixed.
   */
  public static BiFunction<Streams, Streams, Sheet> named(
      String name, Settings settings, Supplier<Neighbours> map) {
    if (!NAMES.contains(name)) {
      throw InputException.unknown("generator", name, NAMES);
    }
    settings.refuseChanged(
        name.equals(AREA_LEVEL)
            ? NestedErrorGenerator.SETTINGS
            : name.equals(NESTED_ERROR) ? OF_AREAS : SETTINGS,
        "on the generator " + name);
    if (settings.get(CorrelatedAreas.PERIODS) == 1) {
      settings.refuseChanged(
          List.of(CorrelatedAreas.TIME_SD, CorrelatedAreas.RHO_TIME), "on one period");
    }
    if (name.equals(AREA_LEVEL)
        && (!settings.changed(CorrelatedAreas.SETTINGS).isEmpty()
            || settings.find(SurveySettings.NEIGHBOURS).isPresent())) {
      return new CorrelatedAreas(ModelSettings.model(settings), map.get(), settings)::generate;
    }
    return switch (name) {
      case AREA_LEVEL -> new AreaLevelGenerator(settings)::generate;
      case NESTED_ERROR ->
          (population, replicate) -> new NestedErrorGenerator(settings).generate(population);
      case "deviation-areas" -> (population, replicate) -> PaperPopulations.deviation(population);
      case MOLINA_RAO -> (population, replicate) -> PaperPopulations.molinaRao(population);
      case "jolts-units" -> (population, replicate) -> PaperPopulations.jolts(population);
      default -> (population, replicate) -> PaperPopulations.aspep(population);
    };
  }

  /** Returns the areas of area-level: those of the setting neighbours, or else a lattice. */
  public static Neighbours map(Settings settings, TableReader reader) {
    Optional<Path> file = settings.find(SurveySettings.NEIGHBOURS);
    if (file.isEmpty()) {
      return Neighbours.lattice(
          IntStream.rangeClosed(1, settings.get(ModelSettings.DOMAINS))
              .mapToObj(String::valueOf)
              .toList());
    }
    settings.refuseChanged(List.of(ModelSettings.DOMAINS), "where the neighbours name the domains");
    return Neighbours.readAll(file.get(), SurveySettings.borders(settings), reader);
  }
}
