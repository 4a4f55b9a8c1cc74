package org.saelab.analysis.estimate.joint;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.options.EstimateRequest;
import org.saelab.core.Seeds;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.joint.JointDraws;
import org.saelab.estimators.joint.WeightedSum;
import org.saelab.studies.spi.Fit;

/** A fit with its joint draws, which are made when they are first wanted. */
final class JointFit {
  private static final int FEW_DRAWS = 100;

  final Fit fit;
  private final FitInput input;
  private @Nullable JointDraws draws;
  private boolean isAsked;

  JointFit(Fit fit, FitInput input) {
    this.fit = fit;
    this.input = input;
  }

  /** Returns the draws, unless the method says nothing of how its errors go together. */
  Optional<JointDraws> draws() {
    if (!isAsked) {
      isAsked = true;
      draws =
          fit.draws()
              .map(own -> JointDraws.ofPosterior(fit.estimates(), own.ofRow(), input.threads()))
              .or(() -> fit.jointErrors().map(this::drawsOf))
              .orElse(null);
      if (draws != null && draws.count() < FEW_DRAWS) {
        input.warn(
            "only %s draws or bootstrap replicates stand behind the errors of regions, changes, ranks and benchmarks, so their intervals are rough, and those of ranks too short. Give at least %s."
                .formatted(draws.count(), FEW_DRAWS));
      }
    }
    return Optional.ofNullable(draws);
  }

  JointDraws drawsOf(JointErrors errors) {
    EstimateRequest request = input.request();
    return JointDraws.ofErrors(
        fit.estimates(),
        errors,
        number -> Seeds.stream(request.seed(), "", number + 1, "joint errors"),
        request.threads().count());
  }

  /** Tells whether draws were wanted, and there are none. */
  boolean lacksDraws() {
    return isAsked && draws == null;
  }

  JointDraws.Summary summarise(WeightedSum sum) {
    return draws()
        .map(all -> all.summarise(sum))
        .orElseGet(() -> JointDraws.Summary.bare(sum.of(line -> fit.estimates().values()[line])));
  }
}
