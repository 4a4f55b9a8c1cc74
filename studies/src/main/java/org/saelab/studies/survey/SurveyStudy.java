package org.saelab.studies.survey;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.saelab.population.InputException;
import org.saelab.population.table.Table;
import org.saelab.sampling.DesignKind;
import org.saelab.sampling.StratifiedDesign;
import org.saelab.sampling.plan.StratifiedPlan;
import org.saelab.studies.engine.Entrant;
import org.saelab.studies.engine.Inputs;
import org.saelab.studies.engine.Offer;
import org.saelab.studies.engine.StudyDefinition;
import org.saelab.studies.engine.Trial;
import org.saelab.studies.jobs.FrameDesign;
import org.saelab.studies.jobs.SampleJob;
import org.saelab.studies.settings.GaussianSettings;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/** Draws samples from a user's census, whose domain means or totals are the truth. */
public class SurveyStudy extends StudyDefinition {
  static final Setting<String> DOMAIN = Setting.text("domain", "", "column of domains");
  static final Setting<String> Y = Setting.text("y", "", "column of the variable studied");
  static final Setting<String> STRATA = Setting.text("strata", "", "column of strata");
  static final Setting<String> GROUP =
      Setting.text("group", "", "column of groups of domains, for the grouped models");
  static final Setting<String> AUXILIARY =
      Setting.text("auxiliary", "", "columns whose domain means, or totals, are the covariates");
  static final Setting<String> STATISTIC =
      Setting.choice("statistic", "what is estimated", "mean", "total");
  private static final Setting<Path> DATA = Setting.path("data", "the census: a row for each unit");
  private static final Setting<String> SIZE =
      Setting.text("size", "", "column that probabilities are proportional to");
  private static final Setting<String> DESIGN =
      Setting.choice("design", "the design", DesignKind.labels().toArray(String[]::new));
  private static final Setting<Integer> N = Setting.whole("n", "", 1, 10_000_000, "sample size");
  private static final Setting<String> ALLOCATION =
      Setting.choice(
          "allocation",
          "n in each stratum, or shared by their counts or sizes",
          "each",
          "proportional",
          "size");

  @Override
  public String name() {
    return "census";
  }

  @Override
  public String description() {
    return "The Fay-Herriot models on samples from your own census file";
  }

  @Override
  public List<Setting<?>> settings() {
    return Stream.concat(
            Stream.<Setting<?>>of(
                DATA, DOMAIN, Y, STRATA, GROUP, SIZE, AUXILIARY, STATISTIC, DESIGN, N, ALLOCATION),
            GaussianSettings.FAY_HERRIOT.stream())
        .toList();
  }

  @Override
  public int defaultReplicates() {
    return 200;
  }

  @Override
  public int largestBlock() {
    return 16;
  }

  @Override
  public List<Entrant> estimators() {
    return Entrant.methods("direct", "fh-eblup", "fh", "fh-v", "fhs", "fhsc");
  }

  @Override
  public List<Offer> offers() {
    return List.of(SurveySimulator.OFFER);
  }

  @Override
  public Trial<?> plan(Settings settings, Inputs inputs) {
    for (Setting<?> needed : List.of(DATA, DOMAIN, Y, N)) {
      if (settings.find(needed).isEmpty()) {
        throw new InputException(
            "a study of a census needs '" + needed.key() + "': " + needed.description() + ".");
      }
    }
    Table table =
        inputs.once(
            "census",
            Table.class,
            () ->
                inputs
                    .reader()
                    .read(settings.get(DATA), List.of(settings.get(DOMAIN), settings.get(Y))));
    DesignKind kind = DesignKind.named(settings.get(DESIGN));
    SampleJob.Sharing sharing =
        SampleJob.Sharing.valueOf(settings.get(ALLOCATION).toUpperCase(Locale.ROOT));
    // A grid may vary the design, so a size column is no error for one that does not use it.
    String size =
        kind.sizeUse() == DesignKind.SizeUse.UNUSED && sharing != SampleJob.Sharing.SIZE
            ? null
            : settings.find(SIZE).orElse(null);
    StratifiedDesign design =
        new FrameDesign(
                settings.get(DATA),
                kind,
                settings.get(N),
                settings.find(STRATA).orElse(null),
                size,
                sharing)
            .build(table, inputs.reader());
    CensusFrame frame = new CensusFrame(table, settings, size);
    String variable = settings.get(Y);
    return new Trial<>(
        new SurveySimulator(frame, new StratifiedPlan(design, kind)),
        new SurveyScorecard(variable, frame.domains),
        new SurveyDisplay(variable));
  }
}
