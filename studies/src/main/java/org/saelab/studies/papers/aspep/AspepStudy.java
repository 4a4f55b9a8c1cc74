package org.saelab.studies.papers.aspep;

import java.util.ArrayList;
import java.util.List;
import org.saelab.methods.settings.Textbook;
import org.saelab.studies.definition.Inputs;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.definition.Published;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.definition.StudyEstimator;
import org.saelab.studies.definition.Trial;
import org.saelab.studies.papers.aspep.composite.LessThanRawAdjustment;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/** Section 3 of Dumbacher and Larsen: composite estimators over many samples from one census. */
public final class AspepStudy extends StudyDefinition {
  static final StudyEstimator DIRECT = StudyEstimator.own("direct", "The Horvitz-Thompson total");
  static final StudyEstimator COM1 =
      StudyEstimator.own("com1", "The James-Stein composite of direct and synthetic");
  static final StudyEstimator COM =
      StudyEstimator.own("com", "com1, or direct where that is below the raw sum");

  private static final Setting<String> BELOW_RAW =
      Setting.choice(
          "below_raw",
          "what com and altcom put in place of an estimate below the raw sum",
          "direct",
          "raw");

  public AspepStudy() {
    super(
        "aspep",
        "Composite estimators of government employment (Dumbacher and Larsen, Tables 3-4)",
        /* defaultReplicates= */ 10_000,
        /* largestBlock= */ 512);
  }

  @Override
  public List<Setting<?>> settings() {
    List<Setting<?>> settings = new ArrayList<>(AspepFrame.SETTINGS);
    settings.add(BELOW_RAW);
    settings.add(Textbook.OF_PAPERS);
    return settings;
  }

  @Override
  public List<StudyEstimator> estimators() {
    return List.of(
        StudyEstimator.own("cog", "The earlier census's total"),
        StudyEstimator.own("raw", "The unweighted sum of the sample"),
        DIRECT,
        StudyEstimator.own(
            "synthetic", "The state's decision-based total, shared as in the earlier census"),
        COM1,
        COM,
        StudyEstimator.own("altcom1", "An oracle: the composite with each domain's best weight"),
        StudyEstimator.own("altcom", "An oracle: altcom1, or direct where that is below raw"));
  }

  @Override
  public List<Offer> offers() {
    return List.of(GovernmentAreas.OFFER, AspepSimulator.LOGS);
  }

  @Override
  public Trial<?> plan(Settings settings, Inputs inputs) {
    AspepFrame frame = AspepFrame.of(settings, inputs);
    boolean raises = settings.get(BELOW_RAW).equals("raw");
    return new Trial<>(
        new AspepSimulator(
            frame,
            AspepFrame.composite(settings),
            preliminary -> new LessThanRawAdjustment(preliminary, raises)),
        AspepScorecard.of(frame, Published.changed(settings, List.of(BELOW_RAW))),
        new AspepDisplay(frame.census()));
  }
}
