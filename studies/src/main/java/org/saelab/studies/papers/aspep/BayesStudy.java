package org.saelab.studies.papers.aspep;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.saelab.methods.settings.GaussianSettings;
import org.saelab.methods.settings.Textbook;
import org.saelab.studies.definition.Inputs;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.definition.StudyEstimator;
import org.saelab.studies.definition.Trial;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/** Sections 4 to 7 of Dumbacher and Larsen: the hierarchical models, on one sample and on many. */
public final class BayesStudy extends StudyDefinition {
  private static final Setting<String> PSI =
      Setting.choice(
          "psi",
          "source of the sampling covariances: a first pass of samples, or the sample at hand",
          "first-pass",
          "sample");
  private static final Setting<Integer> PSI_SAMPLES =
      Setting.whole("psi_samples", "10000", 50, 1_000_000, "samples in the first pass");

  public BayesStudy() {
    super(
        "aspep-bayes",
        "Hierarchical models of government employment (Dumbacher and Larsen, Tables 6-7)",
        /* defaultReplicates= */ 200,
        /* largestBlock= */ 4);
  }

  @Override
  public List<Setting<?>> settings() {
    return Stream.of(
            AspepFrame.SETTINGS,
            List.<Setting<?>>of(PSI, PSI_SAMPLES, Textbook.OF_PAPERS),
            GaussianSettings.GROUPED)
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public List<StudyEstimator> estimators() {
    List<StudyEstimator> all =
        new ArrayList<>(List.of(AspepStudy.DIRECT, AspepStudy.COM1, AspepStudy.COM));
    all.addAll(StudyEstimator.methods(GaussianSettings.GROUPED_NAMES.toArray(String[]::new)));
    for (String name : GaussianSettings.GROUPED_NAMES) {
      all.add(
          StudyEstimator.variant(name + "-restricted", name, Map.of("restrict", "raw"))
              .onlyWhere(settings -> settings.find(GaussianSettings.MODEL_DEGREES).isEmpty()));
    }
    return all;
  }

  @Override
  public List<Offer> offers() {
    return List.of(GovernmentAreas.OFFER, BayesSimulator.LOGS);
  }

  @Override
  public Trial<?> plan(Settings settings, Inputs inputs) {
    AspepFrame frame = AspepFrame.of(settings, inputs);
    BayesScorecard scorecard = new BayesScorecard(frame);
    BayesSimulator.Psi psi = psi(frame, scorecard.rows().variables(), settings, inputs);
    BayesSimulator simulator =
        new BayesSimulator(frame, AspepFrame.composite(settings), psi, scorecard);
    HeldOutStates heldOut = new HeldOutStates(simulator, new Streams(inputs.seed(), "", 1));
    return new Trial<>(simulator, scorecard.scorecard(), new BayesDisplay(frame.census(), heldOut));
  }

  private static BayesSimulator.Psi psi(
      AspepFrame frame, int[] variables, Settings settings, Inputs inputs) {
    if (settings.get(PSI).equals("sample")) {
      return (sample, place) -> LogCovariances.estimated(frame.census(), sample, variables[place]);
    }
    int samples = settings.get(PSI_SAMPLES);
    LogCovariances[] simulated =
        inputs.once(
            "psi " + samples + settings.changed(AspepFrame.SETTINGS),
            LogCovariances[].class,
            () -> LogCovariances.simulated(frame, variables, samples, inputs));
    return (sample, place) -> simulated[place];
  }
}
