package org.saelab.methods.unit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.saelab.core.text.Numbers;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.indicator.Statistic;
import org.saelab.estimators.unit.NestedErrorFit;
import org.saelab.estimators.unit.Resampling;
import org.saelab.estimators.unit.ebp.BestPredictor;
import org.saelab.estimators.unit.ebp.CensusDomain;
import org.saelab.estimators.unit.ebp.ModelForm;
import org.saelab.estimators.unit.ebp.PredictionModel;
import org.saelab.estimators.unit.ebp.Transformation;
import org.saelab.estimators.unit.ebp.TransformationChoice;
import org.saelab.methods.BuiltInMethod;
import org.saelab.methods.NestedErrorDetails;
import org.saelab.methods.settings.FileSettings;
import org.saelab.methods.settings.Textbook;
import org.saelab.population.InputException;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Microdata;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.Trait;
import org.saelab.studies.spi.UnitMethod;

/** The predictors of any indicator from a census; see {@link BestPredictor}. */
public final class BestPredictorMethod extends BuiltInMethod implements UnitMethod {
  public static final BestPredictorMethod EBP =
      new BestPredictorMethod(
          "ebp",
          "Molina and Rao's empirical best predictor of poverty and other indicators",
          Set.of(Use.CENSUS, Use.LINKS),
          /* usesEffects= */ true);
  public static final BestPredictorMethod CENSUS_EBP =
      new BestPredictorMethod(
          "census-ebp",
          "The same for a census that cannot be linked to the sample",
          Set.of(Use.CENSUS),
          /* usesEffects= */ true);
  public static final BestPredictorMethod ELL =
      new BestPredictorMethod(
          "ell",
          "Elbers, Lanjouw and Lanjouw's poverty map, which predicts no domain effects",
          Set.of(Use.CENSUS),
          /* usesEffects= */ false);

  private static final int USUAL_REPLICATES = 200;
  private static final String ESTIMATE = "estimate";
  private static final Setting<String> TRANSFORM =
      Setting.choice(
              "transform",
              "the scale of the model: log(y + shift), y itself, or Box-Cox; with no shift either,"
                  + " the data choose",
              "log",
              "none",
              "box-cox")
          .withDefault("");
  private static final Setting<Double> SHIFT =
      numberOrEstimate("shift", "", -1e15, 1e15, "what is added to y before it is transformed");
  private static final Setting<Double> LAMBDA =
      numberOrEstimate(
          "lambda",
          ESTIMATE,
          TransformationChoice.LEAST_POWER,
          TransformationChoice.GREATEST_POWER,
          "the power of Box-Cox");
  private static final Setting<Integer> DRAWS =
      Setting.whole(
          "draws", "50", 1, 1_000_000, "simulated censuses, for indicators without a closed form");

  private final Set<Use> uses;
  private final boolean usesEffects;
  private final Setting<Integer> bootstrap;

  private BestPredictorMethod(String name, String description, Set<Use> uses, boolean usesEffects) {
    super(name, description, Set.of(Need.MICRODATA), Trait.PREDICTS_UNSAMPLED);
    this.uses = uses;
    this.usesEffects = usesEffects;
    bootstrap =
        usesEffects
            ? NestedErrorDetails.bootstrap(USUAL_REPLICATES, "none")
            : NestedErrorDetails.bootstrap(0, "the spread between the simulated censuses");
  }

  /** The word "estimate" is read as NaN. */
  private static Setting<Double> numberOrEstimate(
      String key, String usual, double least, double most, String description) {
    Setting<Double> number = Setting.number(key, "", least, most, description);
    return new Setting<>(
        key,
        usual,
        description + ", or 'estimate'",
        text ->
            text.equalsIgnoreCase(ESTIMATE) || text.equalsIgnoreCase("auto")
                ? Double.NaN
                : number.parser().apply(text),
        value -> value.isNaN() ? ESTIMATE : number.printer().apply(value),
        /* isPath= */ false);
  }

  @Override
  public Set<Use> uses() {
    return uses;
  }

  @Override
  public Set<Need<?>> needs(Settings settings) {
    String transform = transform(settings);
    if (!transform.equals("box-cox") && !settings.get(LAMBDA).isNaN()) {
      throw new InputException(
          "lambda is the power of the transform box-cox, and has no effect on " + transform + ".");
    }
    double shift = settings.find(SHIFT).orElse(0.0);
    if (transform.equals("none") && shift != 0) {
      throw new InputException("shift has no effect without a transform.");
    }
    if (transform.equals("box-cox") && Double.isNaN(shift)) {
      throw new InputException(
          "only the log's shift can be estimated. For box-cox, give it as a number.");
    }
    return needs();
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(
        FileSettings.LINE,
        TRANSFORM,
        SHIFT,
        LAMBDA,
        NestedErrorDetails.METHOD,
        bootstrap,
        DRAWS,
        Textbook.SETTING);
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    Microdata data = NestedErrorDetails.data(problem, context);
    Settings settings = context.settings();
    TransformationChoice choice = choice(settings);
    requirePositive(data, choice);
    BestPredictor predictor =
        new BestPredictor(
            data.sample(),
            new BestPredictor.Plan(
                data.statistics(),
                choice,
                NestedErrorDetails.isRestricted(context),
                settings.get(DRAWS),
                usesEffects,
                Textbook.isOn(settings)));
    List<CensusDomain> census = data.census(uses.contains(Use.LINKS));
    int[][] sets = problem.find(Need.AGGREGATES).orElse(new int[0][]);
    Resampling resampling = NestedErrorDetails.resampling(settings.get(bootstrap), context);
    boolean borrowsErrors = !usesEffects && resampling.replicates() == 0;
    BestPredictor.Result result =
        predictor.predict(
            census, borrowsErrors ? new int[0][] : sets, resampling, context.wantsDetails());
    Fit.Builder builder = Fit.builder(result.domains());
    // The spread of ell's censuses lacks the error of β, which all the domains share.
    Supplier<BestPredictor.Result> rerun =
        () -> predictor.predict(census, sets, resampling.withReplicates(USUAL_REPLICATES), true);
    BestPredictor.Result joint = borrowsErrors && sets.length > 0 ? rerun.get() : result;
    JointErrors errors = joint.errors();
    if (errors != null) {
      builder.jointErrors(() -> errors);
    } else if (borrowsErrors && context.wantsDetails()) {
      builder.jointErrors(() -> Objects.requireNonNull(rerun.get().errors()));
    }
    if (sets.length > 0) {
      builder.aggregates(joint.regions());
    }
    NestedErrorDetails.addBoundary(builder, predictor.model().fit(), context);
    if (context.wantsDetails()) {
      addDetails(builder, predictor.model(), data, context);
      if (choice.isAutomatic()) {
        builder.note(whatWasChosen(predictor.model().form(), data.sample().y()));
      } else if (choice.isEstimated()) {
        warnOfLimits(predictor.model().form().transformation(), data.sample().y(), context);
      }
    }
    return builder.build();
  }

  private static String transform(Settings settings) {
    return settings.find(TRANSFORM).orElse("log");
  }

  private static TransformationChoice choice(Settings settings) {
    if (settings.find(TRANSFORM).isEmpty()
        && settings.find(SHIFT).isEmpty()
        && !Textbook.isOn(settings)) {
      return TransformationChoice.AUTOMATIC;
    }
    return TransformationChoice.of(
        Transformation.Kind.valueOf(transform(settings).toUpperCase(Locale.ROOT).replace('-', '_')),
        settings.find(SHIFT).orElse(0.0),
        settings.get(LAMBDA));
  }

  private static String whatWasChosen(ModelForm form, double[] y) {
    if (form.transformation().shift() == 0) {
      return form.isMixed()
          ? "The model is of log y. The data reject normal errors, so the units' errors are a"
              + " mixture of three normals."
          : "The model is of log y with normal errors, which the data do not reject.";
    }
    return "%s, so the model is of log(y + shift), with the shift chosen from the data%s."
        .formatted(
            Arrays.stream(y).allMatch(value -> value > 0)
                ? "The data reject the plain log"
                : "Some y are not positive",
            form.isMixed() ? ", and the units' errors are a mixture of three normals" : "");
  }

  private static void requirePositive(Microdata data, TransformationChoice choice) {
    double[] y = data.sample().y();
    int least =
        IntStream.range(0, y.length)
            .reduce(0, (lowest, unit) -> y[unit] < y[lowest] ? unit : lowest);
    if (choice.isAutomatic() && y[least] == 0 && Statistic.isBinary(y)) {
      throw data.error(
          least,
          "every y is 0 or 1, and no transformation makes that normal. For a rate, use logistic, or"
              + " binomial on the direct estimates");
    }
    if (choice.kind() != Transformation.Kind.NONE && y[least] + choice.shift() <= 0) {
      throw data.error(
          least,
          "y + shift is %s, and must be positive. Give --set shift=S with S above %s, or shift=estimate, or --transform none"
              .formatted(Numbers.full(y[least] + choice.shift()), Numbers.full(0 - y[least])));
    }
  }

  private void addDetails(
      Fit.Builder builder, PredictionModel predictor, Microdata data, FitContext context) {
    NestedErrorFit fit = predictor.fit();
    Transformation transformation = predictor.form().transformation();
    builder.column(
        "gamma", NestedErrorDetails.byRow(data, d -> usesEffects ? fit.shrinkage(d) : 0));
    NestedErrorDetails.addCoefficients(builder, data.sample(), fit);
    NestedErrorDetails.addModel(
        builder, predictor.model(), transformation.apply(data.sample().y()), context);
    if (transformation.kind() != Transformation.Kind.NONE) {
      builder.parameter("shift", transformation.shift());
    }
    if (transform(context.settings()).equals("box-cox")) {
      builder.parameter("lambda", transformation.power());
    }
    context
        .settings()
        .find(FileSettings.LINE)
        .ifPresent(line -> builder.parameter("poverty_line", line));
    NestedErrorDetails.addDesign(builder, predictor.model(), data, context);
    builder.note(sourceOfErrors(context.settings()));
  }

  private String sourceOfErrors(Settings settings) {
    int replicates = settings.get(bootstrap);
    if (replicates > 0) {
      return "The MSEs are from " + replicates + " bootstrap replicates.";
    }
    if (usesEffects) {
      return "There are no MSEs, as bootstrap is 0.";
    }
    return "Each sd is the spread between " + settings.get(DRAWS) + " simulated censuses.";
  }

  private static void warnOfLimits(Transformation transformation, double[] y, FitContext context) {
    DoubleSummaryStatistics range = Arrays.stream(y).summaryStatistics();
    if (transformation.kind() == Transformation.Kind.LOG
        && transformation.shift() + range.getMin() > 99 * (range.getMax() - range.getMin())) {
      context.warn(
          "the estimated shift is so large that the log does nothing; --transform none would do.");
    }
    if (transformation.power() < -0.1) {
      context.warn(
          "lambda is negative, so the model's upper tail has no mean. Simulated values are kept"
              + " below 100 times the sample's largest, and the mean and the Gini depend on that.");
    }
  }
}
