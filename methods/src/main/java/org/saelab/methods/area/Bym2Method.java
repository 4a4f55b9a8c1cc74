package org.saelab.methods.area;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.saelab.estimators.NormalMixtures;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.spatial.bym.Bym2;
import org.saelab.methods.BuiltInMethod;
import org.saelab.methods.LikelihoodParameters;
import org.saelab.methods.Mixing;
import org.saelab.methods.settings.Textbook;
import org.saelab.methods.settings.VarianceTreatment;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.Regression;
import org.saelab.studies.spi.Trait;
import org.saelab.tables.maps.Neighbours;

/** The Bayesian model with a spatial and an independent effect for each area; see {@link Bym2}. */
public final class Bym2Method extends BuiltInMethod implements Mixing {
  private static final Setting<String> PHI_PRIOR =
      Setting.choice(
          "phi_prior",
          "prior of the spatial share of the variance: penalised complexity, or Beta(1/2, 1/2)",
          "pc",
          "beta");
  private static final Setting<Double> SIGMA_UPPER =
      Setting.number(
          "sigma_upper",
          "",
          1e-9,
          1e12,
          "sd of the effects that has a prior chance of 1% to be passed; in sds of the direct"
              + " estimates (3 if not set), or with textbook=yes in their own unit (1)");

  /**
   * The printed 1 would give σ a prior mean of a fifth of the data's sd. Where the data say little
   * of σ, the 95% intervals then cover only 89%.
   */
  private static final double USUAL_SIGMA_UPPER = 3;

  public Bym2Method() {
    super(
        "bym2",
        "A Bayesian model with both spatial and independent effects (BYM2), fitted without chains",
        Set.of(Need.REGRESSION, Need.NEIGHBOURS),
        Trait.PREDICTS_UNSAMPLED,
        Trait.EQUIVARIANT);
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(PHI_PRIOR, SIGMA_UPPER, VarianceTreatment.SETTING, Textbook.SETTING);
  }

  @Override
  public Mixed fitMixtures(Problem problem, FitContext context) {
    AreaData data = problem.get(Need.REGRESSION).data(Regression.NoVariance.LEAVE_OUT);
    Settings settings = context.settings();
    boolean isAsPrinted = Textbook.isOn(settings);
    Bym2.Priors priors =
        new Bym2.Priors(
            Bym2.PhiPrior.valueOf(settings.get(PHI_PRIOR).toUpperCase(Locale.ROOT)),
            settings.find(SIGMA_UPPER).orElse(isAsPrinted ? 1 : USUAL_SIGMA_UPPER),
            /* isStandardised= */ !isAsPrinted);
    Bym2 model = new Bym2(data, neighbours(problem), priors, context.chainPlan().threads());
    NormalMixtures posteriors = model.areas();
    Fit.Builder fit =
        Fit.builder(posteriors.estimates())
            .jointErrors(model::jointErrors)
            .used(row -> !Double.isNaN(data.estimates()[row]));
    LikelihoodParameters.addCoefficients(fit, data.covariates().names(), model.coefficients());
    fit.parameter("sigma", model.sigma()).parameter("phi", model.phi());
    model.constants().forEach(fit::parameter);
    if (isAsPrinted && data.scaling().unit() > 10 * priors.sigmaUpper()) {
      context.warn(
          "the prior of sigma is made for estimates that vary far less than these, so they may be"
              + " smoothed too much. Raise sigma_upper, or leave out textbook=yes.");
    }
    return new Mixed(fit.build(), posteriors);
  }

  /** A link that is given in one direction counts in both. */
  private static int[][] neighbours(Problem problem) {
    int[][] given = problem.get(Need.NEIGHBOURS);
    List<int[]> pairs = new ArrayList<>();
    for (int row = 0; row < given.length; row++) {
      for (int other : given[row]) {
        if (other != row) {
          pairs.add(new int[] {row, other});
        }
      }
    }
    return Neighbours.links(problem.rows(), pairs);
  }
}
