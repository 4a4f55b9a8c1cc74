package org.saelab.studies.papers.aspep;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.saelab.estimators.Estimator;
import org.saelab.population.InputException;
import org.saelab.population.census.CensusGenerator;
import org.saelab.population.census.CensusReader;
import org.saelab.population.census.ClusterRows;
import org.saelab.population.census.GovernmentCensus;
import org.saelab.studies.definition.Inputs;
import org.saelab.studies.definition.Published;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.papers.PaperSettings;
import org.saelab.studies.papers.aspep.composite.GovernmentSurvey;
import org.saelab.studies.papers.aspep.composite.JamesSteinComposite;
import org.saelab.studies.papers.aspep.composite.LessThanRawAdjustment;
import org.saelab.studies.papers.aspep.design.CutoffDesign;
import org.saelab.studies.papers.aspep.totals.TotalVariance;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/**
 * The census and design that a scenario's settings call for.
 *
 * @param obstacle why the paper's figures cannot be compared with figures from this frame, if so
 */
record AspepFrame(
    GovernmentCensus census,
    CutoffDesign design,
    GovernmentSurvey survey,
    Optional<String> obstacle) {
  static final Setting<Path> DATA =
      Setting.path("data", "folder of census files; without it a census is generated");
  static final Setting<Integer> GOVERNMENTS =
      Setting.whole(
          "governments",
          String.valueOf(CensusGenerator.REAL_GOVERNMENTS),
          500,
          2_000_000,
          "size of the generated frame");
  static final Setting<Integer> POPULATION_SEED = PaperSettings.populationSeed("generated census");
  static final Setting<String> DESIGN =
      Setting.choice(
          "design",
          "source of the design; auto uses design files where the data has them",
          "auto",
          "files",
          "rule");
  static final Setting<Integer> SAMPLE_SIZE =
      Setting.whole(
          "sample_size",
          "",
          1,
          Integer.MAX_VALUE,
          "phase-one size of a design by rule, certainties included; 12.2% if not set");
  static final Setting<Double> SUBSAMPLE =
      Setting.number(
          "subsample",
          "0.58",
          0.01,
          1,
          "share of the drawn units below a cut-off that phase two keeps");
  static final Setting<String> VARIANCE =
      Setting.choice(
          "variance",
          "variance estimator of the direct estimates",
          "design",
          "with-replacement",
          "brr");
  static final Setting<String> NEGATIVE_WEIGHT =
      Setting.choice(
          "negative_weight", "what replaces a negative James-Stein weight", "half", "zero");

  static final List<Setting<?>> SETTINGS =
      List.of(
          DATA,
          GOVERNMENTS,
          POPULATION_SEED,
          DESIGN,
          SAMPLE_SIZE,
          SUBSAMPLE,
          VARIANCE,
          NEGATIVE_WEIGHT);

  static AspepFrame of(Settings settings, Inputs inputs) {
    Optional<Path> data = settings.find(DATA);
    GovernmentCensus census = census(settings, inputs);
    boolean fromFiles =
        settings.get(DESIGN).equals("files")
            || (settings.get(DESIGN).equals("auto")
                && data.filter(CutoffDesign::hasFiles).isPresent());
    CutoffDesign design = design(settings, inputs, census, fromFiles);
    TotalVariance.Form form =
        settings.get(VARIANCE).equals("design")
            ? TotalVariance.Form.DESIGN
            : TotalVariance.Form.WITH_REPLACEMENT;
    GovernmentSurvey survey =
        settings.get(VARIANCE).equals("brr")
            ? GovernmentSurvey.withHalfSamples(census, design)
            : GovernmentSurvey.of(census, design, form);
    Optional<String> obstacle;
    if (data.isEmpty()) {
      obstacle = Optional.of("the paper used the real censuses, and this run a generated one");
    } else if (!isNational(census)) {
      obstacle = Optional.of("the paper used the national censuses, and this run other data");
    } else if (!fromFiles) {
      obstacle = Optional.of("the paper used ASPEP's own design, and this run one built by rule");
    } else {
      obstacle = Published.changed(settings, List.of(SUBSAMPLE, NEGATIVE_WEIGHT));
    }
    return new AspepFrame(census, design, survey, obstacle);
  }

  static JamesSteinComposite composite(Settings settings) {
    return new JamesSteinComposite(settings.get(NEGATIVE_WEIGHT).equals("half") ? 0.5 : 0);
  }

  /** Returns COM of section 2.3, by cell. */
  static double[] com(JamesSteinComposite composite, GovernmentSurvey.Observed sample) {
    return valuesOf(new LessThanRawAdjustment(composite, /* raises= */ false), sample);
  }

  /** Returns the estimates of a composite, which draws nothing from its stream. */
  static double[] valuesOf(
      Estimator<GovernmentSurvey.Observed> composite, GovernmentSurvey.Observed sample) {
    return composite.estimate(sample, RandomSource.SPLIT_MIX_64.create(0L)).values();
  }

  /** Returns the place of a domain's variable in the census's columns of totals. */
  static int cell(int domain, int variable) {
    return domain * ClusterRows.WIDTH + variable;
  }

  /**
   * Draws replicates' samples, and works out their totals. Their variances may be put off until one
   * is asked for. Scenarios share their samples, so that they are compared on the same ones.
   */
  List<GovernmentSurvey.Observed> observe(List<Streams> replicates, boolean withVariances) {
    List<UniformRandomProvider> streams =
        replicates.stream().map(one -> one.shared("sample")).toList();
    return survey.observe(design.stratified().drawEach(streams), withVariances);
  }

  /** Returns the number of domains, which are each state's functions in turn. */
  int domains() {
    return census.states().size() * census.functions().size();
  }

  String state(int domain) {
    return census.states().get(domain / census.functions().size());
  }

  String function(int domain) {
    return census.functions().get(domain % census.functions().size());
  }

  /** Returns a domain's name. */
  String domain(int domain) {
    return state(domain) + "-" + function(domain);
  }

  private static GovernmentCensus census(Settings settings, Inputs inputs) {
    Optional<Path> data = settings.find(DATA);
    if (data.isEmpty()) {
      int size = settings.get(GOVERNMENTS);
      int seed = settings.get(POPULATION_SEED);
      return inputs.once(
          "census " + size + " " + seed,
          GovernmentCensus.class,
          () -> CensusGenerator.generate(size, new Streams(seed, "", 0).shared("census")));
    }
    List<String> unused = settings.changed(List.of(GOVERNMENTS, POPULATION_SEED));
    if (!unused.isEmpty()) {
      throw new InputException(
          unused.get(0) + " is for a generated census, and cannot be used with data.");
    }
    return inputs.once(
        "census", GovernmentCensus.class, () -> CensusReader.read(data.get(), inputs.reader()));
  }

  private static CutoffDesign design(
      Settings settings, Inputs inputs, GovernmentCensus census, boolean fromFiles) {
    double kept = settings.get(SUBSAMPLE);
    Optional<Integer> size = settings.find(SAMPLE_SIZE);
    if (!fromFiles) {
      return CutoffDesign.byRule(
          census, size.map(OptionalInt::of).orElse(OptionalInt.empty()), kept);
    }
    Path folder =
        settings
            .find(DATA)
            .orElseThrow(() -> new InputException("design=files needs --set data=FOLDER."));
    if (size.isPresent()) {
      throw new InputException(
          "sample_size is for a design by rule, and the data has design files. Add --set"
              + " design=rule.");
    }
    return inputs.once(
        "design " + kept,
        CutoffDesign.class,
        () -> CutoffDesign.fromFiles(census, folder, inputs.reader(), kept));
  }

  /** Extracts of the real censuses differ a little, so they are known by their shape. */
  private static boolean isNational(GovernmentCensus census) {
    double size = (double) census.governments().size() / CensusGenerator.REAL_GOVERNMENTS;
    return census.states().size() == 49
        && census.functions().size() == 29
        && Math.abs(size - 1) < 0.03;
  }
}
