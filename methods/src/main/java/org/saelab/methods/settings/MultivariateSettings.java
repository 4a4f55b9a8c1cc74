package org.saelab.methods.settings;

import java.util.List;
import org.saelab.estimators.area.multivariate.MultivariateModel;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/** The settings of the multivariate model. */
public final class MultivariateSettings {
  private static final Setting<String> PRIOR =
      Setting.choice(
          "covariance_prior", "prior of the model covariance matrix", "inverse-wishart", "lkj");
  private static final Setting<Double> LKJ_SHAPE =
      Setting.number("lkj_shape", "1", 0.1, 100, "LKJ's η; 1 is uniform over correlation matrices");
  private static final Setting<Double> COEFFICIENT_SD =
      Setting.number("beta_sd", "100", 1e-3, 1e6, "prior sd of each coefficient");

  /** The settings. */
  public static final List<Setting<?>> ALL = List.of(PRIOR, LKJ_SHAPE, COEFFICIENT_SD);

  private MultivariateSettings() {}

  public static MultivariateModel.Options options(
      Settings settings, boolean scaled, boolean exponentiated) {
    return new MultivariateModel.Options(
        scaled,
        exponentiated,
        settings.get(COEFFICIENT_SD),
        settings.get(PRIOR).equals("lkj") ? settings.get(LKJ_SHAPE) : Double.NaN,
        GaussianSettings.variancePrior(settings, scaled));
  }
}
