package org.saelab.studies.aspep;

import java.util.List;
import java.util.stream.Stream;
import org.saelab.population.census.GovernmentCensus;
import org.saelab.studies.engine.Experiment;
import org.saelab.studies.engine.Inputs;
import org.saelab.studies.engine.Study;
import org.saelab.studies.settings.GaussianSettings;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/** Sections 4 to 7 of Dumbacher and Larsen: the hierarchical models, on one sample and on many. */
public final class BayesStudy implements Study {
  private static final Setting<String> PSI =
      Setting.choice(
          "psi",
          "source of the sampling covariances: a first pass of samples, or the sample at hand",
          "first-pass",
          "sample");
  private static final Setting<Integer> PSI_SAMPLES =
      Setting.whole("psi_samples", "10000", 50, 1_000_000, "samples in the first pass");

  @Override
  public String name() {
    return "aspep-bayes";
  }

  @Override
  public String description() {
    return "Hierarchical models of government employment (Dumbacher and Larsen, Tables 6-7)";
  }

  @Override
  public List<Setting<?>> settings() {
    return Stream.of(
            AspepFrame.SETTINGS, List.<Setting<?>>of(PSI, PSI_SAMPLES), GaussianSettings.GROUPED)
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public int defaultReplicates() {
    return 200;
  }

  @Override
  public int largestBlock() {
    return 4;
  }

  @Override
  public Experiment<?> prepare(Settings settings, Inputs inputs) {
    AspepFrame frame = AspepFrame.of(settings, inputs);
    int[] variables =
        BayesExperiment.VARIABLES.stream().mapToInt(GovernmentCensus.VARIABLES::indexOf).toArray();
    if (settings.get(PSI).equals("sample")) {
      return new BayesExperiment(
          frame,
          settings,
          inputs.seed(),
          (sample, v) -> LogCovariances.estimated(frame.census(), sample, variables[v]));
    }
    int samples = settings.get(PSI_SAMPLES);
    double[][][] psi =
        inputs.once(
            "psi " + samples + settings.changed(AspepFrame.SETTINGS),
            double[][][].class,
            () -> LogCovariances.simulated(frame, variables, samples, inputs));
    return new BayesExperiment(frame, settings, inputs.seed(), (sample, v) -> psi[v]);
  }
}
