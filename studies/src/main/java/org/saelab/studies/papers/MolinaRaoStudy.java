package org.saelab.studies.papers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.saelab.core.display.DisplayTable;
import org.saelab.methods.settings.Textbook;
import org.saelab.reports.Words;
import org.saelab.studies.definition.Display;
import org.saelab.studies.definition.Inputs;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.definition.Omissions;
import org.saelab.studies.definition.Presentation;
import org.saelab.studies.definition.Published;
import org.saelab.studies.definition.ScenarioResults;
import org.saelab.studies.definition.Scorecard;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.definition.StudyEstimator;
import org.saelab.studies.definition.Trial;
import org.saelab.studies.measures.MseBias;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Need;
import org.saelab.studies.survey.SurveyStudy;
import org.saelab.studies.survey.generator.BuiltInGenerators;
import org.saelab.studies.survey.settings.SurveySettings;

/**
 * The study of Molina and Rao (2010, Canadian Journal of Statistics 38, section 7): poverty in 80
 * areas, with 50 of each area's 250 units sampled. It is the general study with some settings
 * fixed, which a study file can give too.
 */
public final class MolinaRaoStudy extends StudyDefinition {
  private static final Setting<String> INFERENCE =
      Setting.choice(
          "inference",
          "model: new populations and the same sampled units (section 7.1); design: new samples of"
              + " one population (7.2)",
          "model",
          "design");
  private static final Setting<Integer> N =
      Setting.whole("n", "50", 1, 250, "sampled units in each area");
  private static final Setting<Double> LINE =
      Setting.number("line", "12", 1e-9, 1e9, "the poverty line");
  private static final Setting<String> TARGETS =
      SurveySettings.TARGETS.withDefault("headcount,poverty_gap");

  public MolinaRaoStudy() {
    super(
        "molina-rao",
        "Poverty indicators by the EBP and by ELL (Molina and Rao 2010)",
        /* defaultReplicates= */ 500,
        /* largestBlock= */ 16);
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(INFERENCE, N, LINE, TARGETS, Textbook.OF_PAPERS);
  }

  @Override
  public List<StudyEstimator> estimators() {
    List<StudyEstimator> all =
        new ArrayList<>(
            List.of(StudyEstimator.method("direct", "Each indicator of the area's sample")));
    all.addAll(StudyEstimator.methods("ebp", "ell"));
    return all;
  }

  @Override
  public List<Offer> offers() {
    return List.of(
        new Offer(
            "areas",
            Set.of(
                Need.AREAS,
                Need.REGRESSION,
                Need.GROUPS,
                Need.UNITS,
                Need.POPULATION,
                Need.MICRODATA,
                Need.PROPORTIONS),
            "each area's direct estimate with its means of x1 and x2, or the units themselves; one"
                + " group"));
  }

  @Override
  public Trial<?> plan(Settings settings, Inputs inputs) {
    boolean isModelBased = settings.get(INFERENCE).equals("model");
    Map<String, String> general = new HashMap<>();
    general.put(BuiltInGenerators.GENERATOR.key(), BuiltInGenerators.MOLINA_RAO);
    general.put(SurveySettings.REDRAW.key(), String.valueOf(isModelBased));
    general.put(SurveySettings.RESAMPLE.key(), String.valueOf(!isModelBased));
    general.put(SurveySettings.DESIGN.key(), SurveySettings.PER_DOMAIN);
    for (String key : List.of(N.key(), LINE.key(), TARGETS.key(), Textbook.KEY)) {
      general.put(key, settings.text(key));
    }
    StudyDefinition study = SurveyStudy.custom().configured(general);
    Trial<?> trial = study.plan(Settings.of(study.settings()).with(general), inputs);
    Display display =
        new Display() {
          @Override
          public void addScenario(Presentation all, ScenarioResults results) {
            all.headline().add(gapTable(results));
            trial.display().addScenario(all, results);
          }

          @Override
          public void addRun(Presentation all, List<ScenarioResults> scenarios) {
            trial.display().addRun(all, scenarios);
          }
        };
    Optional<String> obstacle = Published.changed(settings, List.of(INFERENCE, N, LINE));
    Scorecard scorecard =
        trial
            .scorecard()
            .comparing(Published.judge("molina-rao", obstacle, cell -> Optional.empty()));
    return new Trial<>(trial.simulator(), scorecard, display);
  }

  private static DisplayTable gapTable(ScenarioResults results) {
    List<String> notes = new ArrayList<>();
    notes.add("The paper prints only plots, so its figures were read from them by eye.");
    notes.addAll(Omissions.notes(results, "poverty_gap", List.of("all"), results.estimators()));
    return results.table(
        "poverty-gap",
        "The poverty gap's MSE, and the relative bias of its estimate",
        List.of("Estimator"),
        List.of(
            DisplayTable.Column.plain("MSE", 7),
            DisplayTable.Column.plain(Words.ofMeasure(MseBias.AVERAGED.name()), 3)),
        results.rowsByEstimator("poverty_gap", List.of("mse", MseBias.AVERAGED.name())),
        notes);
  }
}
