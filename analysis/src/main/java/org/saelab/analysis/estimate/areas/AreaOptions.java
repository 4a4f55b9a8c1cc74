package org.saelab.analysis.estimate.areas;

import java.util.Set;
import org.saelab.analysis.design.DesignOptions;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.population.InputException;
import org.saelab.studies.fit.FitRequest;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.Trait;

/** Checks that an area-level method can use the options that it was given. */
record AreaOptions(FitInput input, Set<Need<?>> needs) {
  static void check(FitInput input, SmallAreaMethod method, Set<Need<?>> needs) {
    AreaOptions options = new AreaOptions(input, needs);
    options.refuseUnusedOptions(method);
    options.warnOfIdleOptions(method);
  }

  private void refuseUnusedOptions(SmallAreaMethod method) {
    FitRequest request = input.request();
    if (request.population != null
        || !request.indicators.isEmpty()
        || !request.design.equals(DesignOptions.NONE)
        || request.probability != null) {
      throw unused(
          "--population, --indicators or a design: it models a row for each domain. 'saelab direct'"
              + " makes those from a sample");
    }
    if (request.transform.equals("box-cox")) {
      throw unused("--transform box-cox; ebp, census-ebp and ell do");
    }
    if (request.covariance != null && !needs.contains(Need.COVARIANCES)) {
      throw unused(
          needs.contains(Need.VARIABLES) || needs.contains(Need.MEANS)
              ? "--covariance; it reads columns named covariance_A_B"
              : "--covariance; fhcor and mfhcor do");
    }
    if (request.logTransform && needs.contains(Need.COUNTS)) {
      throw unused("--transform: it models the counts themselves");
    }
    if (request.logTransform && needs.contains(Need.PROPORTIONS)) {
      throw unused("--transform log: it models the proportions themselves");
    }
    if (request.saveDraws && !method.traits().contains(Trait.MAKES_DRAWS)) {
      throw unused("--save-draws, as it makes no draws");
    }
  }

  /** These options do no harm, so a script that gives them to every method keeps working. */
  private void warnOfIdleOptions(SmallAreaMethod method) {
    FitRequest request = input.request();
    boolean asksForChains =
        request.draws.isPresent()
            || request.chains != FitRequest.USUAL_CHAINS
            || !request.scaledPriors;
    if (asksForChains && !method.traits().contains(Trait.MAKES_DRAWS)) {
      input.inform(
          "--draws, --chains and --priors have no effect on "
              + request.method
              + ", which makes no draws.");
    }
    if (method.name().equals("direct") && !request.covariates.isEmpty()) {
      input.inform("--covariates has no effect on direct, which fits no model.");
    }
  }

  private InputException unused(String option) {
    return new InputException(input.request().method + " does not take " + option + ".");
  }
}
