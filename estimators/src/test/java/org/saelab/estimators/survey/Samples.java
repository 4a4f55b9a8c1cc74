package org.saelab.estimators.survey;

import java.util.List;
import org.saelab.sampling.plan.StagedSample;
import org.saelab.sampling.plan.UnitSample;
import org.saelab.sampling.replicate.Clusters;

/** Small samples of one stage, for the tests of this package. */
final class Samples {
  private Samples() {}

  static UnitDesign design(Clusters clusters, int units, LonePsu policy) {
    UnitSample entries = new UnitSample(new int[units], new double[units], new int[units]);
    return UnitDesign.of(new StagedSample(entries, List.of(clusters)), policy);
  }

  static Units placed(Units units, UnitDesign design) {
    return new Units(
        units.domains(),
        design.places(),
        units.weights(),
        units.y(),
        units.x(),
        units.replicates());
  }

  static SurveyEstimates linearised(Units units, Clusters clusters, LonePsu policy) {
    UnitDesign design = design(clusters, units.count(), policy);
    return design
        .linearisation()
        .estimate(placed(units, design).asSource(), Products.all(units.y().length));
  }
}
