package org.saelab.studies.survey;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.saelab.estimators.indicator.Statistic;
import org.saelab.methods.Copies;
import org.saelab.methods.settings.Textbook;
import org.saelab.population.InputException;
import org.saelab.studies.definition.Inputs;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Indicator;
import org.saelab.studies.spi.Parameters;
import org.saelab.studies.survey.settings.SurveySettings;

/** Makes a study's targets from their names. */
final class Targets {
  private Targets() {}

  /** Without any named, the one target is the statistic, under the name of the column studied. */
  static List<Target> of(Settings settings, String y, Parameters parameters, Inputs inputs) {
    List<String> names = SurveySettings.names(settings, SurveySettings.TARGETS);
    if (names.isEmpty()) {
      Statistic.Kind kind =
          builtIn(settings.get(SurveySettings.STATISTIC), settings).statistic().kind();
      return List.of(new Target(Statistic.of(y, kind, 0), "the target " + y));
    }
    settings.refuseChanged(
        List.of(SurveySettings.STATISTIC), "beside targets; name total among those");
    List<Target> targets = new ArrayList<>();
    for (String name : names) {
      if (names.indexOf(name) != names.lastIndexOf(name)) {
        throw new InputException("the target '" + name + "' is repeated; keep one of the two.");
      }
      Setting<Path> file = SurveySettings.targetFile(name);
      Optional<Indicator> own =
          settings.texts().containsKey(file.key())
              ? inputs.code(file, settings, Indicator.class)
              : Optional.empty();
      targets.add(
          own.isPresent()
              ? new Target(
                  own(name, own.get().with(parameters)),
                  settings.find(file).map(Path::toString).orElse("the target " + name))
              : builtIn(name, settings));
    }
    return targets;
  }

  /** Tells whether all of some targets are means or totals of a function of y. */
  static boolean areLinear(String names) {
    return names.matches("(\\s*(mean|total|headcount|poverty_gap)\\s*(,|$))*");
  }

  /** The textbook's quantile of a population is a step, like that of a sample. */
  private static Target builtIn(String name, Settings settings) {
    String source = "the target " + name;
    Statistic statistic =
        Statistic.named(
            name,
            "target",
            () -> {
              SurveySettings.require(settings, source, List.of(SurveySettings.LINE));
              return settings.get(SurveySettings.LINE);
            });
    return new Target(Textbook.isOn(settings) ? statistic.stepped() : statistic, source);
  }

  private static Statistic own(String name, Indicator indicator) {
    return new Statistic(
        name,
        Statistic.Kind.OWN,
        0,
        (values, weights) ->
            Arrays.stream(indicator.ofEach(Copies.of(values), Copies.of(weights)))
                .map(one -> Double.isFinite(one) ? one : Double.NaN)
                .toArray());
  }
}
