package org.saelab.studies.papers.jolts;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.count.CountData;
import org.saelab.estimators.count.CountModel;
import org.saelab.estimators.count.CountPriors;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.population.employment.EmploymentFrame;
import org.saelab.population.employment.EmploymentGenerator;
import org.saelab.studies.definition.StudyEstimator;

/**
 * A reconstruction of what made the paper's Tables 1 to 3, from the authors' public script for CS
 * and one of their samples (github.com/kerr14333/blsmodels). That these made the tables is a
 * conjecture. They depart from Appendix B in four ways:
 *
 * <ul>
 *   <li>CS has the priors of the paper's text, in which φ has the sd 0.1.
 *   <li>log x has an intercept.
 *   <li>The model is given v / y², and not v.
 *   <li>A domain's zero variance is replaced by the true one, which makes both estimators oracles,
 *       and a zero estimate by 0.001 of its employment. Both formulas are our guesses.
 * </ul>
 */
record AuthorsReading(String name, CountModel.Kind kind, CountModel.Reading reading) {
  static final AuthorsReading CS =
      new AuthorsReading("cs-authors", CountModel.Kind.CS, CountModel.Reading.PRIORS_OF_TEXT);
  static final AuthorsReading CS_FV =
      new AuthorsReading("cs-fv-authors", CountModel.Kind.CS_FV, CountModel.Reading.KNOWN_CV2);
  static final List<StudyEstimator> ESTIMATORS =
      List.of(
          CS_FV.listed("cs-fv", "with the squared CV held fixed"),
          CS.listed("cs", "with the priors of the text"));

  private static final CountPriors PRIORS =
      new CountPriors(/* phiSd= */ 0.1, /* tauScale= */ 1, /* betaScale= */ 1, /* gammaScale= */ 1);
  private static final double RATE_FOR_ZERO = 0.001;

  private StudyEstimator listed(String printed, String how) {
    return StudyEstimator.own(name, "")
        .reconstructing(printed, how + " and, as an oracle, true variances for zero ones");
  }

  /**
   * Returns each domain's Σ N² S² / max(n, 1) over its size classes, where n of a class's N units
   * were drawn and S² is the variance of their openings in the population.
   */
  static double[] trueVariances(
      EmploymentFrame frame, EmploymentGenerator.Population population, int[] drawnUnits) {
    int[] drawn = new int[frame.cells()];
    for (int unit : drawnUnits) {
      drawn[frame.cellOf(unit)]++;
    }
    double[] variances = new double[frame.domains()];
    for (int cell = 0; cell < drawn.length; cell++) {
      double units = frame.size(cell);
      variances[cell / frame.classes()] +=
          units * units * population.cellVariances()[cell] / Math.max(drawn[cell], 1);
    }
    return variances;
  }

  Estimates fit(OpeningsSample sample, double[] trueVariances, UniformRandomProvider random) {
    List<CountData.Area> areas = new ArrayList<>(sample.areas());
    for (int domain = 0; domain < trueVariances.length; domain++) {
      areas.set(domain, withoutZeros(areas.get(domain), trueVariances[domain]));
    }
    CountData data = new CountData(areas, sample.logX(/* intercept= */ true));
    CountModel model =
        new CountModel(kind, data, PRIORS, /* keepsZeros= */ false, /* checks= */ false, reading);
    data.covariates().requireEstimable(model.usedDomains());
    return model.estimates(Posterior.sample(model, ChainPlan.STUDY, random));
  }

  static CountData.Area withoutZeros(CountData.Area area, double trueVariance) {
    if (Double.isNaN(area.estimate())) {
      return area;
    }
    boolean isZero = Math.rint(area.estimate()) == 0;
    boolean lacksVariance = isZero || Double.isNaN(OpeningsSample.usableVariance(area));
    return new CountData.Area(
        area.time(),
        area.level(),
        area.region(),
        isZero ? RATE_FOR_ZERO * area.offset() : area.estimate(),
        lacksVariance ? trueVariance : area.variance(),
        area.size(),
        area.offset());
  }
}
