package org.saelab.methods.unit;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.algebra.Huber;
import org.saelab.estimators.unit.Resampling;
import org.saelab.estimators.unit.SampledUnits;
import org.saelab.estimators.unit.robust.RobustBootstrap;
import org.saelab.estimators.unit.robust.RobustMeans;
import org.saelab.methods.BuiltInMethod;
import org.saelab.methods.NestedErrorDetails;
import org.saelab.methods.settings.Textbook;
import org.saelab.population.InputException;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Microdata;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Trait;
import org.saelab.studies.spi.UnitMethod;

/** What the unit-level methods that resist outliers share: their settings, errors and notes. */
abstract class RobustUnitMethod extends BuiltInMethod implements UnitMethod {
  private static final Setting<Double> K =
      Setting.number(
          "k",
          String.valueOf(Huber.USUAL_K),
          0.1,
          1e6,
          "Huber's constant: the standard deviations past which a residual counts no more");
  private static final Setting<String> BIAS_CORRECTION =
      Setting.choice(
          "bias_correction",
          "whether each domain's own residuals correct its estimate",
          "no",
          "yes");
  private static final Setting<Integer> BOOTSTRAP = NestedErrorDetails.bootstrap(200, "none");

  /** Each joint draw is a refit. So many give an aggregate's sd an error of about 2%. */
  private static final int JOINT_DRAWS = 1000;

  RobustUnitMethod(String name, String description) {
    super(name, description, Set.of(Need.MICRODATA), Trait.PREDICTS_UNSAMPLED, Trait.EQUIVARIANT);
  }

  @Override
  public final Set<Use> uses() {
    return Set.of();
  }

  @Override
  public final List<Setting<?>> settings() {
    return List.of(K, BIAS_CORRECTION, BOOTSTRAP, Textbook.SETTING);
  }

  final RobustMeans.Task task(Microdata data, FitContext context) {
    return new RobustMeans.Task(
        MeanRows.withUnitValues(name(), data, data.sample()),
        data.means(),
        data.clusterSizes(),
        context.settings().get(K),
        isCorrected(context),
        Textbook.isOn(context.settings()));
  }

  /**
   * Answers for a y without a robust scale, in which a robust fit would take every unit of the
   * minority for an outlier.
   */
  final Fit withoutScale(Microdata data, FitContext context) {
    String cause = "y has no robust scale, as many units share one value or lie on one regression";
    if (Textbook.isOn(context.settings())) {
      throw new InputException(cause + ". Use bhf, or logistic for a y of 0 or 1.");
    }
    context.warn(
        cause
            + ". So these are the estimates and analytic MSEs of bhf, which does not resist"
            + " outliers, and no setting of "
            + name()
            + " applies. For a y of 0 or 1, consider logistic.");
    SampledUnits sample = MeanRows.withUnitValues(name(), data, data.sample());
    return LinearUnitMethod.BHF.eblup(data, sample, 0, context);
  }

  private static boolean isCorrected(FitContext context) {
    return context.settings().get(BIAS_CORRECTION).equals("yes");
  }

  /** Starts a fit from the means, and the errors that a bootstrap gives them. */
  static Fit.Builder builder(
      Microdata data, RobustMeans<?> means, Supplier<RobustBootstrap> errors, FitContext context) {
    double[] values = means.values(isCorrected(context));
    int replicates = context.settings().get(BOOTSTRAP);
    Fit.Builder builder;
    if (replicates == 0) {
      builder = Fit.builder(MeanRows.of(data, Estimates.of(values)));
    } else {
      RobustBootstrap bootstrap = errors.get();
      Resampling resampling = NestedErrorDetails.resampling(replicates, context);
      double[] mse = bootstrap.mse(resampling);
      JointErrors joint =
          JointErrors.of(
              Math.max(JOINT_DRAWS, replicates),
              number -> MeanRows.of(data, bootstrap.jointErrors(resampling.stream(number, 1))));
      builder =
          Fit.builder(MeanRows.of(data, Estimates.normal(values, mse))).jointErrors(() -> joint);
    }
    builder.column("bias_adjusted", MeanRows.of(data, means.values(true)));
    if (context.wantsDetails()) {
      addNotes(builder, data, means, context);
    }
    return builder;
  }

  private static void addNotes(
      Fit.Builder builder, Microdata data, RobustMeans<?> means, FitContext context) {
    double[] excesses = means.excesses();
    context.warnOfRows(
        unit -> excesses[unit] != 0,
        "y lies so far from the model that it is not taken to stand for unsampled units. It still"
            + " counts as itself in its domain's mean; if it is a code for a missing value, make"
            + " it NA with --derive");
    if (Textbook.isOn(context.settings())
        && Arrays.stream(data.sample().weights()).distinct().count() > 1) {
      builder.note("The estimator as printed does not use the weights.");
    }
  }
}
