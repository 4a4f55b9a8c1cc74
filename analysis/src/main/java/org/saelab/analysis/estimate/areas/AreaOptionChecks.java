package org.saelab.analysis.estimate.areas;

import java.util.Set;
import org.saelab.analysis.design.DesignOptions;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.options.EstimateRequest;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.Trait;

/** Checks that an area-level method can use the options that it was given. */
final class AreaOptionChecks {
  private AreaOptionChecks() {}

  static void check(FitInput input, SmallAreaMethod method, Set<Need<?>> needs) {
    EstimateRequest request = input.request();
    input.refuseOption(
        request.units().population() != null
            || !request.units().indicators().isEmpty()
            || !request.units().design().equals(DesignOptions.NONE),
        "--population, --indicators or a design: it models a row for each domain. 'saelab direct'"
            + " makes those from a sample");
    input.refuseOption(
        request.transform().equals("box-cox"), "--transform box-cox; ebp, census-ebp and ell do");
    input.refuseOption(
        request.covariance() != null && !needs.contains(Need.COVARIANCES),
        needs.contains(Need.VARIABLES) || needs.contains(Need.MEANS)
            ? "--covariance; it reads columns named covariance_A_B"
            : "--covariance; fhcor and mfhcor do");
    input.refuseOption(
        request.isLogged() && needs.contains(Need.COUNTS),
        "--transform: it models the counts themselves");
    input.refuseOption(
        request.isLogged() && needs.contains(Need.PROPORTIONS),
        "--transform log: it models the proportions themselves");
    input.refuseOption(
        request.saveDraws() && !method.traits().contains(Trait.MAKES_DRAWS),
        "--save-draws, as it makes no draws");

    // These options do no harm, so a script that gives them to every method keeps working.
    boolean asksForChains =
        request.draws() != null
            || request.chains() != EstimateRequest.USUAL_CHAINS
            || request.priors() != EstimateRequest.Priors.SCALED;
    if (asksForChains && !method.traits().contains(Trait.MAKES_DRAWS)) {
      input.inform(
          "--draws, --chains and --priors have no effect on "
              + request.method()
              + ", which makes no draws.");
    }
    if (method.name().equals("direct") && !request.model().terms().isEmpty()) {
      input.inform("--covariates has no effect on direct, which fits no model.");
    }
  }
}
