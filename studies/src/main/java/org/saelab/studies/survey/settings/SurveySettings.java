package org.saelab.studies.survey.settings;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.saelab.estimators.survey.LonePsu;
import org.saelab.population.InputException;
import org.saelab.sampling.DesignKind;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.tables.maps.BorderRule;

/** The settings of a survey study. */
public final class SurveySettings {
  public static final Setting<Path> DATA = Setting.path("data", "the census: a row for each unit");
  public static final Setting<Path> GENERATOR_FILE =
      Setting.path("generator_file", "a script that generates the population");
  public static final Setting<String> REDRAW =
      Setting.choice("redraw", "whether each replicate has a new population", "true", "false");
  public static final Setting<String> DOMAIN = Setting.text("domain", "", "column of domains");
  public static final Setting<String> Y = Setting.text("y", "", "column of the variable studied");
  public static final Setting<String> STRATA = Setting.text("strata", "", "column of strata");
  public static final Setting<String> GROUP =
      Setting.text("group", "", "column of groups of domains, for the grouped models");
  public static final Setting<String> SIZE =
      Setting.text("size", "", "column that probabilities are proportional to");
  public static final Setting<String> AUXILIARY =
      Setting.text("auxiliary", "", "columns whose domain means, or totals, are the covariates");
  public static final Setting<String> STATISTIC =
      Setting.choice("statistic", "what is estimated, without targets", "mean", "total");
  public static final Setting<String> TARGETS =
      Setting.text(
          "targets",
          "",
          "what is estimated: mean, total, headcount, poverty_gap, gini, q50 and so on");
  public static final Setting<Double> LINE =
      Setting.number("line", "", -1e15, 1e15, "the poverty line");

  public static final String TWO_STAGE = "two-stage";
  public static final String PER_DOMAIN = "per-domain";
  public static final Setting<String> DESIGN =
      Setting.choice(
          "design",
          "the design",
          Stream.concat(DesignKind.labels().stream(), Stream.of(PER_DOMAIN, TWO_STAGE))
              .toArray(String[]::new));
  public static final Setting<Path> DESIGN_FILE =
      Setting.path("design_file", "a script that draws the sample");
  public static final Setting<Integer> N =
      Setting.whole(
          "n",
          "",
          1,
          10_000_000,
          "sample size; for per-domain and two-stage, that of each domain or PSU");
  public static final Setting<String> ALLOCATION =
      Setting.choice(
          "allocation",
          "n in each stratum, or shared by their counts, their sizes, or Neyman's or Bankier's"
              + " rule",
          "each",
          "proportional",
          "size",
          "neyman",
          "power");
  public static final Setting<String> ALLOCATE_BY =
      Setting.text(
          "allocate_by",
          "",
          "column, other than y, whose spread in each stratum decides a neyman or power"
              + " allocation");
  public static final Setting<Double> POWER =
      Setting.number("power", "", 0, 1, "exponent of a power allocation, such as 0.5");
  public static final Setting<Integer> MINIMUM =
      Setting.whole(
          "minimum",
          "",
          1,
          10_000_000,
          "least sample in each stratum, or in each domain if no strata are named");
  public static final Setting<String> BALANCE =
      Setting.text(
          "balance", "", "columns that cube balances on, or that local-pivotal spreads over");
  public static final Setting<String> PSU =
      Setting.text("psu", "", "column of the primary sampling units (PSUs) of two-stage");
  public static final Setting<Integer> PSUS =
      Setting.whole("psus", "", 1, 10_000_000, "PSUs that two-stage draws");
  public static final Setting<String> FIRST_STAGE =
      Setting.choice(
          "first_stage",
          "how two-stage draws PSUs; auto is pps if size is set",
          "auto",
          "srs",
          "pps");

  public static final Setting<String> LONE_PSU =
      Setting.choice(
          "lone_psu",
          "what a stratum with one PSU adds to a variance, as --lone-psu",
          Arrays.stream(LonePsu.values()).map(LonePsu::label).toArray(String[]::new));
  public static final Setting<String> RESAMPLE =
      Setting.choice(
          "resample",
          "whether each replicate samples other units; false keeps the first sample's",
          "true",
          "false");

  public static final Setting<Double> RELIABLE_CV =
      Setting.number(
          "reliable_cv",
          "",
          0,
          1,
          "estimated CV, such as 0.2, under which the measure reliable_share counts a domain");

  /** Starts the key of the file of a target that is a script. */
  public static final String TARGET_FILE = "target.";

  /** The settings that studies of a census and of a generator share. */
  public static final List<Setting<?>> SHARED =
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
          ALLOCATE_BY,
          POWER,
          MINIMUM,
          BALANCE,
          PSU,
          PSUS,
          FIRST_STAGE,
          LONE_PSU);

  public static final Setting<Path> NEIGHBOURS =
      Setting.path(
          "neighbours",
          "the domains' neighbours: a list of pairs, a GAL file, GeoJSON or a shapefile");
  public static final Setting<String> MAP_KEY =
      Setting.text("map_key", "", "the property of that map with the domains' codes");
  public static final Setting<String> PERIOD =
      Setting.text(
          "period", "", "column of periods, as whole numbers, in a study without a design");

  private SurveySettings() {}

  public static Setting<Path> targetFile(String name) {
    return Setting.path(TARGET_FILE + name, "a script that defines a target");
  }

  /** Returns the names in a setting that is a list. */
  public static List<String> names(Settings settings, Setting<String> list) {
    return settings
        .find(list)
        .map(text -> List.of(text.strip().split("\\s*,\\s*", -1)))
        .orElse(List.of());
  }

  public static void require(Settings settings, String who, List<Setting<?>> needed) {
    for (Setting<?> setting : needed) {
      if (settings.find(setting).isEmpty()) {
        throw new InputException(
            who + " needs '" + setting.key() + "': " + setting.description() + ".");
      }
    }
  }

  public static BorderRule borders(Settings settings) {
    return new BorderRule(settings.text(MAP_KEY.key()), Double.NaN, false);
  }
}
