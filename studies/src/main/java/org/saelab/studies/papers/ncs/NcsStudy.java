package org.saelab.studies.papers.ncs;

import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.selection.Indicators;
import org.saelab.estimators.selection.Selection;
import org.saelab.methods.settings.MultivariateSettings;
import org.saelab.population.compensation.Establishments;
import org.saelab.population.compensation.JobDomains;
import org.saelab.population.compensation.Unevenness;
import org.saelab.studies.definition.Inputs;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.definition.StudyEstimator;
import org.saelab.studies.definition.Trial;
import org.saelab.studies.papers.PaperSettings;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/** Erciulescu and Opsomer's pipeline, on a generated population whose truth is known. */
public final class NcsStudy extends StudyDefinition {
  static final Setting<String> PREDICTIONS =
      Setting.choice(
          "predictions",
          "write the first sample's predictions for every plausible domain",
          "yes",
          "no");
  private static final Setting<Integer> OCCUPATIONS =
      Setting.whole("occupations", "759", 22, 3000, "occupations, which set the number of domains");
  private static final Setting<Integer> ESTABLISHMENTS =
      Setting.whole(
          "establishments", "60", 2, 200, "sampled establishments in each of the 117 strata");
  private static final Setting<Double> THRESHOLD =
      Setting.number("threshold", "0.03", 0, 10, "size that a lasso coefficient must exceed");
  private static final Setting<Integer> POPULATION_SEED =
      PaperSettings.populationSeed("population");
  private static final Setting<String> POPULATION =
      Setting.choice(
          "population",
          "main effects and even weights, or as uneven as the paper's and with interactions",
          "even",
          "uneven");
  private static final int FRAME_PER_STRATUM = 2000;

  public NcsStudy() {
    super(
        "ncs",
        "Wages and benefits in half a million domains (Erciulescu and Opsomer)",
        /* defaultReplicates= */ 10,
        /* largestBlock= */ 1);
  }

  @Override
  public List<Setting<?>> settings() {
    return PaperSettings.with(
        MultivariateSettings.ALL,
        OCCUPATIONS,
        ESTABLISHMENTS,
        THRESHOLD,
        POPULATION,
        POPULATION_SEED,
        PREDICTIONS);
  }

  @Override
  public List<StudyEstimator> estimators() {
    String method = "fh-multivariate";
    return List.of(
        StudyEstimator.own("direct", "The weighted mean, with its BRR variance"),
        StudyEstimator.variant(method, method, Map.of()),
        StudyEstimator.variant("fh-univariate", method, Map.of("variant", "separate")),
        StudyEstimator.variant("fh-multivariate-eb", method, Map.of("variant", "fixed-slopes")));
  }

  @Override
  public List<Offer> offers() {
    return List.of(NcsSimulator.TABLES, NcsSimulator.JOINT, NcsSimulator.LOGS, NcsSimulator.MEANS);
  }

  /**
   * The covariates are selected once, on a pilot sample of their own, so that the replicates are
   * independent.
   */
  @Override
  public Trial<?> plan(Settings settings, Inputs inputs) {
    Streams fixed = new Streams(settings.get(POPULATION_SEED), "", 0);
    boolean uneven = settings.get(POPULATION).equals("uneven");
    Unevenness unevenness =
        uneven ? new Unevenness(settings.get(OCCUPATIONS), fixed.shared("unevenness")) : null;
    JobDomains domains =
        inputs.once(
            "domains" + settings.changed(List.of(OCCUPATIONS, POPULATION, POPULATION_SEED)),
            JobDomains.class,
            () -> new JobDomains(settings.get(OCCUPATIONS), unevenness, fixed.shared("domains")));
    Establishments frame =
        new Establishments(domains, FRAME_PER_STRATUM, fixed.shared("establishments"));
    int size = settings.get(ESTABLISHMENTS);
    UniformRandomProvider frameErrors = fixed.shared("frame errors");
    QuoteSurvey survey =
        uneven
            ? new QuoteSurvey(
                domains,
                frame,
                stratum -> Unevenness.sampleSize(stratum, size),
                sizes -> Unevenness.listedSizes(sizes, frameErrors))
            : new QuoteSurvey(domains, frame, stratum -> size, sizes -> sizes);
    Selection selection =
        inputs.once(
            "selection"
                + settings.changed(
                    List.of(OCCUPATIONS, ESTABLISHMENTS, THRESHOLD, POPULATION, POPULATION_SEED)),
            Selection.class,
            () ->
                select(
                    domains,
                    survey.draw(fixed.shared("pilot")),
                    settings.get(THRESHOLD),
                    inputs.threads(),
                    fixed.shared("folds")));
    NcsSimulator simulator =
        new NcsSimulator(domains, survey, new NcsCovariates(domains, selection.chosen()));
    Streams first = new Streams(inputs.seed(), "", 1);
    return new Trial<>(
        simulator,
        NcsScorecard.of(),
        new NcsDisplay(domains, selection, simulator, first, inputs.threads()));
  }

  private static Selection select(
      JobDomains domains,
      QuoteSurvey.Observed pilot,
      double threshold,
      int threads,
      UniformRandomProvider folds) {
    int[] sampled = pilot.domains();
    int[][] levels = new int[JobDomains.FACTORS.size()][sampled.length];
    double[][] logs = new double[JobDomains.VARIABLES.size()][sampled.length];
    for (int i = 0; i < sampled.length; i++) {
      for (int factor = 0; factor < levels.length; factor++) {
        levels[factor][i] = domains.level(sampled[i], factor);
      }
      for (int a = 0; a < logs.length; a++) {
        logs[a][i] = Math.log(pilot.fine().values()[i][a]);
      }
    }
    return Selection.of(Indicators.ofFactors(levels), logs, threshold, threads, folds);
  }
}
