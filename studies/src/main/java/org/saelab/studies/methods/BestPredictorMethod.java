package org.saelab.studies.methods;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.indicator.Statistic;
import org.saelab.estimators.internal.unit.BestPredictor;
import org.saelab.estimators.internal.unit.NestedErrorFit;
import org.saelab.estimators.internal.unit.Prediction;
import org.saelab.estimators.internal.unit.Transformation;
import org.saelab.estimators.internal.unit.TransformationChoice;
import org.saelab.population.InputException;
import org.saelab.results.table.Numbers;
import org.saelab.studies.internal.FileSettings;
import org.saelab.studies.internal.unit.Microdata;
import org.saelab.studies.internal.unit.UnitMethod;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.settings.Textbook;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.Trait;

/** The predictors of any indicator from a census; see {@link BestPredictor}. */
final class BestPredictorMethod implements SmallAreaMethod, UnitMethod {
  static final BestPredictorMethod EBP =
      new BestPredictorMethod(
          "ebp",
          "Molina and Rao's empirical best predictor of poverty and other indicators",
          Set.of(Use.CENSUS, Use.LINKS),
          /* usesEffects= */ true);
  static final BestPredictorMethod CENSUS_EBP =
      new BestPredictorMethod(
          "census-ebp",
          "The same for a census that cannot be linked to the sample",
          Set.of(Use.CENSUS),
          /* usesEffects= */ true);
  static final BestPredictorMethod ELL =
      new BestPredictorMethod(
          "ell",
          "Elbers, Lanjouw and Lanjouw's poverty map, which predicts no domain effects",
          Set.of(Use.CENSUS),
          /* usesEffects= */ false);

  private static final String ESTIMATE = "estimate";
  private static final Setting<String> TRANSFORM =
      Setting.choice(
          "transform",
          "the scale of the model: log(y + shift), y itself, or Box-Cox",
          "log",
          "none",
          "box-cox");
  private static final Setting<Double> SHIFT =
      numberOrEstimate("shift", "0", -1e15, 1e15, "what is added to y before it is transformed");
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

  private final String name;
  private final String description;
  private final Set<Use> uses;
  private final boolean usesEffects;
  private final Setting<Integer> bootstrap;

  private BestPredictorMethod(String name, String description, Set<Use> uses, boolean usesEffects) {
    this.name = name;
    this.description = description;
    this.uses = uses;
    this.usesEffects = usesEffects;
    bootstrap =
        usesEffects
            ? NestedErrorDetails.bootstrap(200, "none")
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
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public Set<Use> uses() {
    return uses;
  }

  @Override
  public Set<Need<?>> needs() {
    return Set.of(Need.MICRODATA);
  }

  @Override
  public Set<Need<?>> needs(Settings settings) {
    String transform = settings.get(TRANSFORM);
    if (!transform.equals("box-cox") && !settings.get(LAMBDA).isNaN()) {
      throw new InputException(
          "lambda is the power of the transform box-cox, and has no effect on " + transform + ".");
    }
    double shift = settings.get(SHIFT);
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
  public Set<Trait> traits() {
    return Set.of(Trait.PREDICTS_UNSAMPLED);
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    Microdata data = problem.get(Need.MICRODATA);
    Settings settings = context.settings();
    TransformationChoice choice =
        new TransformationChoice(
            Transformation.Kind.valueOf(
                settings.get(TRANSFORM).toUpperCase(Locale.ROOT).replace('-', '_')),
            settings.get(SHIFT),
            settings.get(LAMBDA));
    requirePositive(data, choice);
    BestPredictor predictor =
        new BestPredictor(
            data.sample(),
            new BestPredictor.Plan(
                data.statistics(),
                choice,
                NestedErrorDetails.isRestricted(context),
                settings.get(DRAWS),
                usesEffects));
    Prediction prediction =
        predictor.predict(
            data.census(uses.contains(Use.LINKS)),
            NestedErrorDetails.resampling(settings.get(bootstrap), context));
    Fit.Builder builder = Fit.builder(withinRanges(NestedErrorDetails.estimates(prediction), data));
    NestedErrorDetails.addBoundary(builder, predictor.fit(), context);
    if (context.wantsDetails()) {
      addDetails(builder, predictor, data, context);
      if (choice.isEstimated()) {
        warnOfLimits(predictor.transformation(), data.sample().y(), context);
      }
    }
    return builder.build();
  }

  private static void requirePositive(Microdata data, TransformationChoice choice) {
    double[] y = data.sample().y();
    int least =
        IntStream.range(0, y.length)
            .reduce(0, (lowest, unit) -> y[unit] < y[lowest] ? unit : lowest);
    if (choice.kind() != Transformation.Kind.NONE && y[least] + choice.shift() <= 0) {
      throw data.error(
          least,
          "y + shift is %s, and must be positive. Give --set shift=S with S above %s, or shift=estimate, or --transform none"
              .formatted(Numbers.full(y[least] + choice.shift()), Numbers.full(0 - y[least])));
    }
  }

  /** No interval of a headcount leaves [0, 1], and none of a gap falls below 0. */
  private static Estimates withinRanges(Estimates estimates, Microdata data) {
    double[] lower = estimates.column(Estimates.LOWER);
    double[] upper = estimates.column(Estimates.UPPER);
    for (int row = 0; row < lower.length; row++) {
      Statistic statistic = data.statistics().get(row % data.statistics().size());
      lower[row] = statistic.isOfPoverty() ? Math.max(0, lower[row]) : lower[row];
      upper[row] =
          statistic.kind() == Statistic.Kind.HEADCOUNT ? Math.min(1, upper[row]) : upper[row];
    }
    return estimates;
  }

  private void addDetails(
      Fit.Builder builder, BestPredictor predictor, Microdata data, FitContext context) {
    NestedErrorFit fit = predictor.fit();
    Transformation transformation = predictor.transformation();
    builder.column(
        "gamma", NestedErrorDetails.byRow(data, d -> usesEffects ? fit.shrinkage(d) : 0));
    NestedErrorDetails.addCoefficients(
        builder, data.sample(), fit.coefficients(), fit.coefficientErrors());
    NestedErrorDetails.addModel(
        builder, predictor.model(), transformation.apply(data.sample().y()), context);
    if (transformation.kind() != Transformation.Kind.NONE) {
      NestedErrorDetails.addFigure(builder, "shift", transformation.shift());
    }
    if (context.settings().get(TRANSFORM).equals("box-cox")) {
      NestedErrorDetails.addFigure(builder, "lambda", transformation.power());
    }
    context
        .settings()
        .find(FileSettings.LINE)
        .ifPresent(line -> NestedErrorDetails.addFigure(builder, "poverty_line", line));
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
