package org.saelab.studies.survey;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;
import org.saelab.studies.definition.Inputs;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Parameters;
import org.saelab.studies.spi.PopulationSource;
import org.saelab.studies.survey.generator.BuiltInGenerators;
import org.saelab.studies.survey.settings.SurveySettings;
import org.saelab.tables.maps.Neighbours;

/** The generator of a scenario's populations: a user's code, or one that is built in. */
final class StudyGenerator {
  private final Settings settings;
  private final Inputs inputs;

  /** Blank for a user's code. */
  private final String name;

  private final String source;
  private final Function<Streams, Sheet> sheets;

  StudyGenerator(Settings settings, Parameters parameters, Inputs inputs) {
    this.settings = settings;
    this.inputs = inputs;
    name = settings.get(BuiltInGenerators.GENERATOR);
    Optional<PopulationSource> own =
        inputs.code(SurveySettings.GENERATOR_FILE, settings, PopulationSource.class);
    if (own.isEmpty() == name.isEmpty()) {
      throw new InputException(
          "the study needs one generator: a script, or one of %s."
              .formatted(String.join(", ", BuiltInGenerators.NAMES)));
    }
    if (own.isPresent()) {
      settings.refuseChanged(
          BuiltInGenerators.SETTINGS, "on a generator that is a script; give it under parameters");
      source =
          settings.find(SurveySettings.GENERATOR_FILE).map(Path::toString).orElse("the generator");
      sheets = streams -> own.get().generate(parameters, streams.shared("population"));
    } else {
      BiFunction<Streams, Streams, Sheet> builtIn =
          BuiltInGenerators.named(name, settings, this::map);
      // A fixed population is the first replicate's.
      Streams first = new Streams(inputs.seed(), "", 1);
      source = name;
      sheets = streams -> builtIn.apply(isRedrawn() ? streams : first, streams);
    }
  }

  SheetColumns generate(Streams streams) {
    return SheetColumns.from(source, streams.replicate(), () -> sheets.apply(streams));
  }

  /**
   * A generated census of governments is always fixed, as its domains change from one to the next.
   */
  boolean isRedrawn() {
    return settings.get(SurveySettings.REDRAW).equals("true") && !name.equals("aspep-units");
  }

  /** Tells whether it is the built-in area-level, which has its own map and periods. */
  boolean isAreaLevelModel() {
    return name.equals(BuiltInGenerators.AREA_LEVEL);
  }

  /** Returns the map of area-level. */
  Neighbours map() {
    return inputs.once(
        "map " + settings.texts(),
        Neighbours.class,
        () -> BuiltInGenerators.map(settings, inputs.reader()));
  }

  /** Returns the auxiliary columns of a study that names none. */
  List<String> usualAuxiliary() {
    return switch (name) {
      case "" -> List.of();
      case BuiltInGenerators.MOLINA_RAO -> List.of("x1", "x2");
      default -> List.of("x");
    };
  }
}
