package org.saelab.studies.survey;

import org.saelab.estimators.survey.LonePsu;
import org.saelab.estimators.survey.Stages;
import org.saelab.estimators.survey.UnitDesign;
import org.saelab.methods.settings.Textbook;
import org.saelab.population.InputException;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.survey.settings.SurveySettings;

/** Applies a study's rule for strata with one PSU to its samples. */
final class LonePsus {
  private LonePsus() {}

  /**
   * Returns a sample's design, or refuses it as the command direct does. Where the textbook is
   * asked for and no rule is, a lone PSU adds its squared total, and a lone unit within a PSU adds
   * nothing.
   */
  static UnitDesign design(Sampler.Drawn drawn, Settings settings) {
    LonePsu policy = LonePsu.named(settings.get(SurveySettings.LONE_PSU)).orElseThrow();
    UnitDesign design = UnitDesign.of(drawn.sample(), policy);
    if (policy != LonePsu.FAIL) {
      return design;
    }
    Stages stages = design.stages();
    for (int node : stages.loneNodes().toArray()) {
      if (!Textbook.isOn(settings)) {
        throw refusal(drawn, design, node);
      }
      if (stages.depth(node) > 0) {
        stages.setFraction(node, 1);
      }
    }
    return new UnitDesign(stages, design.places(), LonePsu.ADJUST);
  }

  private static InputException refusal(Sampler.Drawn drawn, UnitDesign design, int node) {
    Stages stages = design.stages();
    int entry = 0;
    while (stages.stratum(design.places()[entry]) != stages.stratum(node)) {
      entry++;
    }
    String name = drawn.strata().apply(entry);
    String stratum = name.isEmpty() ? "the sample" : "stratum '" + name + "'";
    String cause =
        stages.depth(node) > 0
            ? "one unit in a PSU of " + stratum
            : "one PSU that is not a certainty in " + stratum;
    return new InputException(
        "the design draws only "
            + cause
            + ", which gives no variance. Draw more, which minimum: 2 does if the strata share the"
            + " sample, or set lone_psu to certain, average, adjust or grand-mean.");
  }
}
