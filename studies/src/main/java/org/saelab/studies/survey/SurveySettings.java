package org.saelab.studies.survey;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.saelab.estimators.survey.LonePsu;
import org.saelab.population.InputException;
import org.saelab.sampling.DesignKind;
import org.saelab.studies.internal.maps.BorderRule;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/** The settings of a survey study. */
final class SurveySettings {
  static final Setting<Path> DATA = Setting.path("data", "the census: a row for each unit");
  static final Setting<Path> GENERATOR_FILE =
      Setting.path("generator_file", "a script that generates the population");
  static final Setting<String> REDRAW =
      Setting.choice("redraw", "whether each replicate has a new population", "true", "false");
  static final Setting<String> DOMAIN = Setting.text("domain", "", "column of domains");
  static final Setting<String> Y = Setting.text("y", "", "column of the variable studied");
  static final Setting<String> STRATA = Setting.text("strata", "", "column of strata");
  static final Setting<String> GROUP =
      Setting.text("group", "", "column of groups of domains, for the grouped models");
  static final Setting<String> SIZE =
      Setting.text("size", "", "column that probabilities are proportional to");
  static final Setting<String> AUXILIARY =
      Setting.text("auxiliary", "", "columns whose domain means, or totals, are the covariates");
  static final Setting<String> STATISTIC =
      Setting.choice("statistic", "what is estimated, without targets", "mean", "total");
  static final Setting<String> TARGETS =
      Setting.text(
          "targets",
          "",
          "what is estimated: mean, total, headcount, poverty_gap, gini, q50 and so on");
  static final Setting<Double> LINE = Setting.number("line", "", -1e15, 1e15, "the poverty line");

  static final String TWO_STAGE = "two-stage";
  static final String PER_DOMAIN = "per-domain";
  static final Setting<String> DESIGN =
      Setting.choice(
          "design",
          "the design",
          Stream.concat(DesignKind.labels().stream(), Stream.of(PER_DOMAIN, TWO_STAGE))
              .toArray(String[]::new));
  static final Setting<Path> DESIGN_FILE =
      Setting.path("design_file", "a script that draws the sample");
  static final Setting<Integer> N =
      Setting.whole(
          "n",
          "",
          1,
          10_000_000,
          "sample size; for per-domain and two-stage, that of each domain or PSU");
  static final Setting<String> ALLOCATION =
      Setting.choice(
          "allocation",
          "n in each stratum, or shared by their counts or sizes",
          "each",
          "proportional",
          "size");
  static final Setting<String> PSU =
      Setting.text("psu", "", "column of the primary sampling units (PSUs) of two-stage");
  static final Setting<Integer> PSUS =
      Setting.whole("psus", "", 1, 10_000_000, "PSUs that two-stage draws");
  static final Setting<String> FIRST_STAGE =
      Setting.choice(
          "first_stage",
          "how two-stage draws PSUs; auto is pps if size is set",
          "auto",
          "srs",
          "pps");

  static final Setting<String> LONE_PSU =
      Setting.choice(
          "lone_psu",
          "what a stratum with one PSU adds to a variance, as --lone-psu",
          Arrays.stream(LonePsu.values()).map(LonePsu::label).toArray(String[]::new));
  static final Setting<String> RESAMPLE =
      Setting.choice(
          "resample",
          "whether each replicate samples other units; false keeps the first sample's",
          "true",
          "false");

  /** Starts the key of the file of a target that is a script. */
  static final String TARGET_FILE = "target.";

  /** The settings that studies of a census and of a generator share. */
  static final List<Setting<?>> SHARED =
      List.of(
          DOMAIN,
          Y,
          STRATA,
          GROUP,
          SIZE,
          AUXILIARY,
          STATISTIC,
          TARGETS,
          LINE,
          DESIGN,
          DESIGN_FILE,
          N,
          ALLOCATION,
          PSU,
          PSUS,
          FIRST_STAGE,
          LONE_PSU);

  static final Setting<Path> NEIGHBOURS =
      Setting.path(
          "neighbours",
          "the domains' neighbours: a list of pairs, a GAL file, GeoJSON or a shapefile");
  static final Setting<String> MAP_KEY =
      Setting.text("map_key", "", "the property of that map with the domains' codes");
  static final Setting<String> PERIOD =
      Setting.text(
          "period", "", "column of periods, as whole numbers, in a study without a design");

  private SurveySettings() {}

  static Setting<Path> targetFile(String name) {
    return Setting.path(TARGET_FILE + name, "a script that defines a target");
  }

  /** Returns the names in a setting that is a list. */
  static List<String> names(Settings settings, Setting<String> list) {
    return settings
        .find(list)
        .map(text -> List.of(text.strip().split("\\s*,\\s*", -1)))
        .orElse(List.of());
  }

  static void require(Settings settings, String who, List<Setting<?>> needed) {
    for (Setting<?> setting : needed) {
      if (settings.find(setting).isEmpty()) {
        throw new InputException(
            who + " needs '" + setting.key() + "': " + setting.description() + ".");
      }
    }
  }

  static BorderRule borders(Settings settings) {
    return new BorderRule(settings.text(MAP_KEY.key()), Double.NaN, false);
  }
}
