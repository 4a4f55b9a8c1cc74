package org.saelab.methods;

import org.saelab.estimators.Estimates;
import org.saelab.estimators.area.AreaPredictor;
import org.saelab.estimators.area.Deletions;
import org.saelab.estimators.area.resampling.AreaBootstrap;
import org.saelab.estimators.area.resampling.AreaJackknife;
import org.saelab.estimators.area.resampling.BootstrapIntervals;
import org.saelab.methods.settings.ErrorSettings;
import org.saelab.methods.settings.Textbook;
import org.saelab.population.InputException;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;

/** Gives an area-level fit the MSEs and intervals that its {@link ErrorSettings} ask for. */
public final class ResampledErrors {
  private ResampledErrors() {}

  /** Returns the MSE that was asked for, or else the method's usual one. */
  public static String chosenMse(FitContext context, String usual) {
    String given = context.settings().texts().getOrDefault(ErrorSettings.MSE.key(), "");
    return given.isEmpty() ? usual : given;
  }

  /** Tells whether bootstrap intervals were asked for. A method need not have that setting. */
  public static boolean wantsBootstrapIntervals(FitContext context) {
    return ErrorSettings.BOOTSTRAP.equals(
        context.settings().texts().get(ErrorSettings.INTERVAL.key()));
  }

  /**
   * Returns a fit with the chosen MSEs and intervals. Its estimates, further columns and joint
   * errors stay as they are.
   *
   * @param mse which MSE to take; the analytic one is that which the fit has
   */
  public static Fit apply(Fit fit, AreaPredictor model, String mse, FitContext context) {
    AreaPredictor source = model.forErrors();
    boolean isAsPrinted = Textbook.isOn(context.settings());
    Estimates estimates = fit.estimates();
    if (mse.equals(ErrorSettings.JACKKNIFE)) {
      estimates = withErrors(estimates, jackknife(source.deletions(), context));
    }
    boolean wantsMse = mse.equals(ErrorSettings.BOOTSTRAP);
    if (wantsBootstrapIntervals(context)) {
      BootstrapIntervals intervals =
          new BootstrapIntervals(
              source, context.settings().get(ErrorSettings.REPLICATES), isAsPrinted);
      double[] errors = bootstrap(source, context).meanSquaredErrors(isAsPrinted, intervals::add);
      estimates = intervals.around(wantsMse ? withErrors(estimates, errors) : estimates);
    } else if (wantsMse) {
      estimates = withErrors(estimates, bootstrap(source, context).meanSquaredErrors(isAsPrinted));
    }
    return fit.with(estimates, null);
  }

  /** Returns the jackknife's MSEs, none of which is negative. */
  public static double[] jackknife(Deletions deletions, FitContext context) {
    boolean isAsPrinted = Textbook.isOn(context.settings());
    AreaJackknife jackknife = new AreaJackknife(deletions, context.chainPlan().threads());
    if (isAsPrinted && jackknife.negativeRows() > 0) {
      context.warn(
          "the printed jackknife MSE is negative in %s of the rows. There its correction for bias is damped, as it is without textbook=yes."
              .formatted(jackknife.negativeRows()));
    }
    return jackknife.meanSquaredErrors(isAsPrinted);
  }

  /** Returns a model's bootstrap, with as many replicates as the setting bootstrap says. */
  public static AreaBootstrap bootstrap(AreaPredictor model, FitContext context) {
    int replicates = context.settings().get(ErrorSettings.REPLICATES);
    if (replicates == 0) {
      throw new InputException("a bootstrap needs replicates, and the setting bootstrap is 0.");
    }
    return new AreaBootstrap(model, NestedErrorDetails.resampling(replicates, context));
  }

  private static Estimates withErrors(Estimates estimates, double[] mse) {
    Estimates normal = Estimates.normal(estimates.values(), mse);
    Estimates replaced = estimates;
    for (String name : Answers.UNCERTAINTY) {
      replaced = replaced.with(name, normal.column(name));
    }
    return replaced;
  }
}
