package org.saelab.studies.ncs;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.estimators.selection.Indicators;
import org.saelab.estimators.selection.Selection;
import org.saelab.population.compensation.Establishments;
import org.saelab.population.compensation.JobDomains;
import org.saelab.studies.engine.Experiment;
import org.saelab.studies.engine.Inputs;
import org.saelab.studies.engine.Streams;
import org.saelab.studies.engine.Study;
import org.saelab.studies.settings.MultivariateSettings;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/** Erciulescu and Opsomer's pipeline, on a generated population whose truth is known. */
public final class NcsStudy implements Study {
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
      Setting.whole(
          "population_seed",
          "1",
          0,
          Integer.MAX_VALUE,
          "seed of the population, which --seed leaves alone");
  private static final int FRAME_PER_STRATUM = 2000;

  @Override
  public String name() {
    return "ncs";
  }

  @Override
  public String description() {
    return "Wages and benefits in half a million domains (Erciulescu and Opsomer)";
  }

  @Override
  public List<Setting<?>> settings() {
    return Stream.concat(
            Stream.<Setting<?>>of(
                OCCUPATIONS, ESTABLISHMENTS, THRESHOLD, POPULATION_SEED, PREDICTIONS),
            MultivariateSettings.ALL.stream())
        .toList();
  }

  @Override
  public int defaultReplicates() {
    return 10;
  }

  @Override
  public int largestBlock() {
    return 1;
  }

  /**
   * The covariates are selected once, on a pilot sample of their own, so that the replicates are
   * independent.
   */
  @Override
  public Experiment<?> prepare(Settings settings, Inputs inputs) {
    Streams fixed = new Streams(settings.get(POPULATION_SEED), "", 0);
    JobDomains domains =
        inputs.once(
            "domains" + settings.changed(List.of(OCCUPATIONS, POPULATION_SEED)),
            JobDomains.class,
            () -> new JobDomains(settings.get(OCCUPATIONS), fixed.shared("domains")));
    QuoteSurvey survey =
        new QuoteSurvey(
            domains,
            new Establishments(domains, FRAME_PER_STRATUM, fixed.shared("establishments")),
            settings.get(ESTABLISHMENTS));
    Selection selection =
        inputs.once(
            "selection"
                + settings.changed(
                    List.of(OCCUPATIONS, ESTABLISHMENTS, THRESHOLD, POPULATION_SEED)),
            Selection.class,
            () -> {
              QuoteSurvey.Observed pilot = survey.draw(fixed.shared("pilot"));
              int[][] levels =
                  IntStream.range(0, JobDomains.FACTORS.size())
                      .mapToObj(
                          factor ->
                              Arrays.stream(pilot.domains())
                                  .map(domain -> domains.level(domain, factor))
                                  .toArray())
                      .toArray(int[][]::new);
              double[][] logs =
                  IntStream.range(0, 2)
                      .mapToObj(
                          a ->
                              Arrays.stream(pilot.fine().values())
                                  .mapToDouble(row -> Math.log(row[a]))
                                  .toArray())
                      .toArray(double[][]::new);
              return Selection.of(
                  Indicators.ofFactors(levels),
                  logs,
                  settings.get(THRESHOLD),
                  inputs.threads(),
                  fixed.shared("folds"));
            });
    return new NcsExperiment(
        domains, survey, selection, settings, new Streams(inputs.seed(), "", 1), inputs.threads());
  }
}
