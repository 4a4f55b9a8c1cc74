package org.saelab.methods.area;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.proportion.Arcsine;
import org.saelab.methods.CheckedAnswer;
import org.saelab.methods.ForwardingMethod;
import org.saelab.methods.NestedErrorDetails;
import org.saelab.methods.OtherDraws;
import org.saelab.methods.Predicting;
import org.saelab.methods.Regressions;
import org.saelab.methods.ResampledErrors;
import org.saelab.methods.settings.ErrorSettings;
import org.saelab.methods.settings.Textbook;
import org.saelab.population.InputException;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.Trait;

/**
 * Fits a normal area-level method to the angles of proportions, and answers in proportions; see
 * {@link Arcsine}. Draws come back one by one. An EBLUP comes back exactly, with a choice of MSEs,
 * and any other answer as if its sd were a posterior one.
 */
public final class OnArcsineScale extends ForwardingMethod {
  private static final Setting<Integer> BOOTSTRAP = NestedErrorDetails.bootstrap(200, "none");
  private static final Setting<String> MSE =
      Setting.choice(
              "mse",
              "estimator of the MSE; blank for analytic, or for bootstrap if textbook or bootstrap"
                  + " is changed",
              ErrorSettings.ANALYTIC,
              ErrorSettings.JACKKNIFE,
              ErrorSettings.BOOTSTRAP)
          .withDefault("");
  private static final Setting<String> BACK =
      Setting.choice(
          "back_transform",
          "the mean of sin² of the angle, or sin² of the angle's mean",
          "exact",
          "naive");
  private static final Set<Need<?>> ON_SCALE = Set.of(Need.AREAS, Need.REGRESSION);
  private static final Set<Need<?>> PASSED_ON =
      Set.of(Need.GROUPS, Need.PERIODS, Need.NEIGHBOURS, Need.COVARIATE_ERRORS);

  private final SmallAreaMethod method;
  private final String name;

  public OnArcsineScale(SmallAreaMethod method, String name) {
    super(method);
    this.method = method;
    this.name = name;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return method.name() + " for proportions, on the arcsine scale";
  }

  @Override
  public Set<Need<?>> needs() {
    return onThisScale(method.needs());
  }

  @Override
  public Set<Need<?>> needs(Settings settings) {
    return onThisScale(method.needs(settings));
  }

  private Set<Need<?>> onThisScale(Set<Need<?>> own) {
    Set<Need<?>> needs = new HashSet<>(own);
    needs.removeAll(ON_SCALE);
    if (!PASSED_ON.containsAll(needs) || name.equals("direct")) {
      throw new InputException(
          name
              + " does not take --transform arcsine. That is for the normal models of one variable,"
              + " such as fh-eblup.");
    }
    needs.add(Need.PROPORTIONS);
    return needs;
  }

  @Override
  public List<Setting<?>> settings() {
    List<Setting<?>> settings = new ArrayList<>(method.settings());
    if (method instanceof Predicting) {
      settings.replaceAll(setting -> setting.equals(ErrorSettings.MSE) ? MSE : setting);
      settings.removeIf(setting -> setting.key().equals(BOOTSTRAP.key()));
      settings.addAll(List.of(BOOTSTRAP, BACK));
    }
    return settings;
  }

  @Override
  public Set<Trait> traits() {
    Set<Trait> traits = new HashSet<>(method.traits());
    traits.removeAll(Set.of(Trait.EQUIVARIANT, Trait.UNDOES_LOGS));
    return traits;
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    return ActualRates.of(fitChances(problem, context), problem, context);
  }

  private Fit fitChances(Problem problem, FitContext context) {
    AreaData angles =
        Arcsine.angles(problem.get(Need.PROPORTIONS), Textbook.isOn(context.settings()));
    Problem.Builder onScale = Regressions.problem(problem::domain, Regressions.ONE_GROUP, angles);
    PASSED_ON.forEach(need -> passOn(need, problem, onScale));
    if (method instanceof Predicting eblup) {
      Predicting.Fitted fitted = eblup.fitModel(onScale.build(), context);
      Arcsine arcsine = new Arcsine(context.settings().get(BACK).equals("exact"));
      Fit ofAngles =
          ResampledErrors.apply(fitted.fit(), fitted.predictor(), ErrorSettings.ANALYTIC, context);
      return inShares(
          ofAngles, arcsine.shares(fitted.predictor()), errorsOfShares(arcsine, fitted, context));
    }
    Fit fit = new CheckedAnswer(method).fit(onScale.build(), context);
    if (fit.draws().isPresent()) {
      IntFunction<double[]> ofAngles = fit.draws().get().ofRow();
      Fit shares =
          withinRange(
              OtherDraws.of(
                  fit,
                  row -> Arrays.stream(ofAngles.apply(row)).map(Arcsine::share).toArray(),
                  context.chainPlan()));
      return shares.with(reachingEstimates(shares.estimates()), shares.draws().orElse(null));
    }
    double[] means = fit.estimates().values();
    double[] sds = fit.estimates().columns().get(Estimates.SD);
    if (sds == null) {
      return fit.with(Estimates.of(Arrays.stream(means).map(Arcsine::share).toArray()), null);
    }
    double[] variances = Arrays.stream(sds).map(sd -> sd * sd).toArray();
    return inShares(
        fit,
        new Arcsine(true).shares(means, variances),
        Arcsine.variancesOfShares(means, variances));
  }

  private static double[] errorsOfShares(
      Arcsine arcsine, Predicting.Fitted fitted, FitContext context) {
    // On rare rates the bootstrap's MSE is a quarter too low, so it is not the default.
    boolean resamples =
        Textbook.isOn(context.settings()) || !context.settings().isDefault(BOOTSTRAP.key());
    String mse =
        ResampledErrors.chosenMse(
            context, resamples ? ErrorSettings.BOOTSTRAP : ErrorSettings.ANALYTIC);
    Estimates angles = fitted.fit().estimates();
    if (mse.equals(ErrorSettings.JACKKNIFE)) {
      return ResampledErrors.jackknife(
          fitted.predictor().deletions().map(arcsine::shares), context);
    }
    if (!mse.equals(ErrorSettings.BOOTSTRAP)) {
      double[] variances = Arrays.stream(angles.column(Estimates.SD)).map(sd -> sd * sd).toArray();
      return Arcsine.variancesOfShares(angles.values(), variances);
    }
    return context.settings().get(BOOTSTRAP) == 0
        ? ArrayMaths.filled(angles.values().length, Double.NaN)
        : arcsine.meanSquaredErrors(ResampledErrors.bootstrap(fitted.predictor(), context));
  }

  /** Draws are kept to seven digits, so the end of an interval can pass 0 or 1 by its rounding. */
  static Fit withinRange(Fit fit) {
    Estimates estimates = fit.estimates();
    for (String end : List.of(Estimates.LOWER, Estimates.UPPER)) {
      estimates =
          estimates.with(
              end,
              Arrays.stream(estimates.column(end))
                  .map(share -> Math.max(0, Math.min(1, share)))
                  .toArray());
    }
    return fit.with(estimates, fit.draws().orElse(null));
  }

  /**
   * Widens each interval as far as its estimate. Where nearly all of an angle's mass is past an
   * end, its quantiles are at that end and its mean share is just short of it.
   */
  private static Estimates reachingEstimates(Estimates estimates) {
    double[] lower = estimates.column(Estimates.LOWER).clone();
    double[] upper = estimates.column(Estimates.UPPER).clone();
    for (int row = 0; row < lower.length; row++) {
      lower[row] = Math.min(lower[row], estimates.values()[row]);
      upper[row] = Math.max(upper[row], estimates.values()[row]);
    }
    return estimates.with(Estimates.LOWER, lower).with(Estimates.UPPER, upper);
  }

  private static <T> void passOn(Need<T> need, Problem from, Problem.Builder to) {
    if (from.has(need)) {
      to.offer(need, () -> from.get(need));
    }
  }

  private static Fit inShares(Fit fit, double[] shares, double[] mse) {
    Estimates angles = fit.estimates();
    Estimates estimates =
        new Estimates(shares, Map.of(), angles.shortfall())
            .with(Estimates.SD, Arrays.stream(mse).map(Math::sqrt).toArray());
    for (String end : List.of(Estimates.LOWER, Estimates.UPPER)) {
      estimates =
          estimates.with(end, Arrays.stream(angles.column(end)).map(Arcsine::share).toArray());
    }
    double[] angleMse = Arrays.stream(angles.column(Estimates.SD)).map(sd -> sd * sd).toArray();
    return fit.with(
        reachingEstimates(estimates).with("angle", angles.values()).with("angle_mse", angleMse),
        null);
  }
}
