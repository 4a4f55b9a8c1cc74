package org.saelab.methods.unit;

import java.util.List;
import java.util.Set;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.indicator.Statistic;
import org.saelab.estimators.unit.Greg;
import org.saelab.estimators.unit.NestedError;
import org.saelab.estimators.unit.NestedErrorFit;
import org.saelab.estimators.unit.Prediction;
import org.saelab.estimators.unit.Resampling;
import org.saelab.estimators.unit.SampledUnits;
import org.saelab.estimators.unit.UnitEblup;
import org.saelab.methods.BuiltInMethod;
import org.saelab.methods.NestedErrorDetails;
import org.saelab.methods.settings.Textbook;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Microdata;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.Trait;
import org.saelab.studies.spi.UnitMethod;

/**
 * The unit-level estimators of a domain's mean or total, which need only the population's means of
 * the covariates.
 */
public final class LinearUnitMethod extends BuiltInMethod implements UnitMethod {
  public static final LinearUnitMethod BHF =
      new LinearUnitMethod(
          "bhf", "The EBLUP of Battese, Harter and Fuller's nested-error model", Set.of());
  public static final LinearUnitMethod PSEUDO_EBLUP =
      new LinearUnitMethod(
          "pseudo-eblup",
          "You and Rao's nested-error EBLUP, which uses the survey weights",
          Set.of(Use.WEIGHTS));
  public static final LinearUnitMethod GREG =
      new LinearUnitMethod(
          "greg",
          "The generalised regression estimator, with its design variance",
          Set.of(Use.WEIGHTS, Use.DESIGN));

  private static final Setting<Integer> BOOTSTRAP =
      NestedErrorDetails.bootstrap(0, "the analytic one");

  private final Set<Use> uses;

  private LinearUnitMethod(String name, String description, Set<Use> uses) {
    super(name, description, Set.of(Need.MICRODATA), Trait.PREDICTS_UNSAMPLED, Trait.EQUIVARIANT);
    this.uses = uses;
  }

  @Override
  public Set<Use> uses() {
    return uses;
  }

  @Override
  public List<Setting<?>> settings() {
    return uses.contains(Use.DESIGN)
        ? List.of(Textbook.SETTING)
        : List.of(NestedErrorDetails.METHOD, BOOTSTRAP, Textbook.SETTING);
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    Microdata data = NestedErrorDetails.data(problem, context);
    SampledUnits given = uses.contains(Use.DESIGN) ? data.draws() : data.sample();
    SampledUnits sample = MeanRows.withUnitValues(name(), data, given);
    return uses.contains(Use.DESIGN)
        ? regression(data, sample, context)
        : eblup(data, sample, context.settings().get(BOOTSTRAP), context);
  }

  private static Fit regression(Microdata data, SampledUnits sample, FitContext context) {
    Greg greg = new Greg(sample);
    boolean isGap = data.statistics().get(0).kind() == Statistic.Kind.POVERTY_GAP;
    Fit.Builder builder =
        Textbook.isOn(context.settings())
            ? builder(data, greg.predict(data.means(), data.design()))
            : Fit.builder(MeanRows.of(data, greg.estimate(data.means(), data.design(), isGap)));
    builder.jointErrors(() -> MeanRows.of(data, greg.jointErrors(data.means(), data.design())));
    NestedErrorDetails.addCoefficients(builder, sample, greg.coefficients());
    return builder.build();
  }

  /** Fits the EBLUP, whose MSE is analytic unless there are bootstrap replicates. */
  Fit eblup(Microdata data, SampledUnits sample, int replicates, FitContext context) {
    boolean isTextbook = Textbook.isOn(context.settings());
    boolean isPseudo = uses.contains(Use.WEIGHTS);
    NestedError tested = NestedErrorDetails.weighted(new NestedError(sample), sample.y(), context);
    NestedError model = isPseudo ? tested.withWholeWeights() : tested;
    NestedErrorFit fit = model.fit(sample.y(), NestedErrorDetails.isRestricted(context));
    UnitEblup eblup =
        isPseudo && isTextbook
            ? UnitEblup.ofModelMeans(fit, data.means())
            : UnitEblup.ofActualMeans(
                fit,
                NestedErrorDetails.errorFit(model, fit, sample.y(), context),
                sample.y(),
                data.means(),
                data.clusterSizes());
    Resampling bootstrap = NestedErrorDetails.resampling(replicates, context);
    Fit.Builder builder =
        builder(data, eblup.predict(bootstrap))
            .column("gamma", NestedErrorDetails.byRow(data, fit::shrinkage))
            .jointErrors(() -> MeanRows.of(data, eblup.jointErrors()));
    NestedErrorDetails.addCoefficients(builder, sample, fit);
    NestedErrorDetails.addBoundary(builder, fit, context);
    if (context.wantsDetails()) {
      NestedErrorDetails.addModel(builder, model, sample.y(), context);
      NestedErrorDetails.addDesign(builder, model, data, context);
    }
    return builder.build();
  }

  private static Fit.Builder builder(Microdata data, Prediction means) {
    return Fit.builder(MeanRows.of(data, Estimates.normal(means.values(), means.mse())));
  }
}
