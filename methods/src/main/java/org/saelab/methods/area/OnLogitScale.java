package org.saelab.methods.area;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.NormalMixtures;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.proportion.LogitNormal;
import org.saelab.estimators.area.proportion.Logits;
import org.saelab.estimators.area.proportion.Proportions;
import org.saelab.methods.CheckedAnswer;
import org.saelab.methods.ForwardingMethod;
import org.saelab.methods.Mixing;
import org.saelab.methods.OtherDraws;
import org.saelab.methods.Regressions;
import org.saelab.methods.settings.Textbook;
import org.saelab.methods.settings.VarianceTreatment;
import org.saelab.population.InputException;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Covariances;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.Trait;

/**
 * Fits a normal area-level method to the {@link Logits} of proportions, and answers in proportions.
 * Draws come back one by one, and a mixture by its components. Any other answer is taken as a
 * normal posterior of the logit.
 */
public final class OnLogitScale extends ForwardingMethod {
  /** The parts of a problem that are made anew for the logits. */
  private static final Set<Need<?>> REPLACED = Set.of(Need.AREAS, Need.REGRESSION);

  /** Those that have no form on this scale. All others are passed on. */
  private static final Set<Need<?>> REFUSED =
      Set.of(
          Need.UNITS,
          Need.POPULATION,
          Need.MICRODATA,
          Need.COUNTS,
          Need.VARIABLES,
          Need.MEANS,
          Need.RAW_SUMS,
          Need.PROPORTIONS,
          Need.QUANTILE_INTERVALS);

  private final SmallAreaMethod method;

  public OnLogitScale(SmallAreaMethod method) {
    super(method);
    this.method = method;
  }

  @Override
  public Set<Need<?>> needs() {
    return ofProportions(method.needs());
  }

  @Override
  public Set<Need<?>> needs(Settings settings) {
    return ofProportions(method.needs(settings));
  }

  private Set<Need<?>> ofProportions(Set<Need<?>> own) {
    Set<Need<?>> needs = new HashSet<>(Set.of(Need.PROPORTIONS));
    for (Need<?> need : own) {
      if (name().equals("direct") || REFUSED.contains(need)) {
        throw new InputException(
            "%s does not take --transform logit. That is for the normal models of one variable, such as fh-eblup and bym2."
                .formatted(name()));
      }
      needs.add(REPLACED.contains(need) ? Need.PROPORTIONS : need);
    }
    return needs;
  }

  @Override
  public Set<Trait> traits() {
    Set<Trait> traits = new HashSet<>(method.traits());
    traits.remove(Trait.EQUIVARIANT);
    traits.remove(Trait.UNDOES_LOGS);
    return traits;
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    Fit fit = ActualRates.of(fitInShares(problem, context), problem, context);
    return problem.get(Need.PROPORTIONS).base() == 1
        ? fit
        : fit.toBuilder().note("The estimates are taken as percentages.").build();
  }

  private Fit fitInShares(Problem problem, FitContext context) {
    Proportions data = problem.get(Need.PROPORTIONS);
    AreaData logits = logits(problem, context);
    Problem onScale = problem(problem, logits);
    if (method instanceof Mixing mixing) {
      Mixing.Mixed mixed = mixing.fitMixtures(onScale, context);
      return inShares(mixed.fit(), mixed.posteriors(), data.base());
    }
    Fit fit = new CheckedAnswer(method).fit(onScale, context);
    if (fit.used().isEmpty()) {
      fit = fit.toBuilder().used(row -> !Double.isNaN(logits.estimates()[row])).build();
    }
    DoubleUnaryOperator back = logit -> data.base() * LogitNormal.share(logit);
    double[] centres = fit.estimates().values();
    double[] sds = fit.estimates().columns().get(Estimates.SD);
    if (fit.draws().isPresent()) {
      IntFunction<double[]> draws = fit.draws().get().ofRow();
      Fit shares =
          OtherDraws.of(
              fit, row -> Arrays.stream(draws.apply(row)).map(back).toArray(), context.chainPlan());
      return shares.with(finished(shares.estimates(), fit, data.base()), shares.draws().get());
    }
    return sds == null
        ? fit.with(Estimates.of(Arrays.stream(centres).map(back).toArray()), null)
        : inShares(fit, NormalMixtures.of(centres, sds), data.base());
  }

  private static AreaData logits(Problem problem, FitContext context) {
    Proportions data = problem.get(Need.PROPORTIONS);
    boolean isAsPrinted = Textbook.isOn(context.settings());
    boolean usesVariances = VarianceTreatment.of(context.settings()) == VarianceTreatment.GIVEN;
    AreaData logits;
    try {
      logits = isAsPrinted ? Logits.byDeltaMethod(data, usesVariances) : Logits.working(data);
    } catch (InputException e) {
      throw problem.refusal(e);
    }
    context.warnOfRows(
        row -> !Double.isNaN(data.shares()[row]) && Double.isNaN(logits.estimates()[row]),
        isAsPrinted
            ? "the delta method needs a rate inside its range and a positive variance, so the row"
                + " is treated as unsampled. Leaving out rates of 0 biases the fit; without"
                + " textbook=yes they are used"
            : "there is no variance and no sample size, so the model predicts the row");
    return logits;
  }

  private static Problem problem(Problem given, AreaData logits) {
    Problem.Builder onScale = Regressions.problem(given::domain, Regressions.ONE_GROUP, logits);
    for (Need<?> need : given.offered()) {
      if (!REPLACED.contains(need) && !REFUSED.contains(need)) {
        keep(need, given, onScale);
      }
    }
    if (given.has(Need.COVARIANCES)) {
      onScale.offer(
          Need.COVARIANCES, () -> rescaled(given.get(Need.COVARIANCES), logits.variances()));
    }
    return onScale.build();
  }

  private static <T> void keep(Need<T> need, Problem given, Problem.Builder onScale) {
    onScale.offer(need, () -> given.get(need));
  }

  /** The logits have the correlations of the shares, as the delta method has it. */
  private static Covariances rescaled(Covariances ofShares, double[] variances) {
    return rows -> {
      double[] given = ofShares.matrix(rows);
      int count = rows.length;
      double[] own = ArrayMaths.tabulate(count, i -> given[i * count + i]);
      // This refuses a file's matrix if no sampling errors can have it.
      ofShares.spectrum(
          IntStream.range(0, count).filter(i -> own[i] >= 0).map(i -> rows[i]).toArray());
      double[] factors =
          ArrayMaths.tabulate(count, i -> own[i] > 0 ? Math.sqrt(variances[rows[i]] / own[i]) : 0);
      double[] matrix = new double[given.length];
      for (int i = 0; i < count; i++) {
        for (int j = 0; j < count; j++) {
          double factor = factors[i] * factors[j];
          matrix[i * count + j] = factor > 0 ? factor * given[i * count + j] : 0;
        }
        matrix[i * count + i] = variances[rows[i]];
      }
      return matrix;
    };
  }

  private static Fit inShares(Fit fit, NormalMixtures posteriors, double base) {
    Estimates logits = fit.estimates();
    Estimates moments = LogitNormal.shares(posteriors);
    Estimates shares =
        new Estimates(ArrayMaths.scaled(base, moments.values()), Map.of(), logits.shortfall())
            .with(Estimates.SD, ArrayMaths.scaled(base, moments.column(Estimates.SD)));
    for (String end : List.of(Estimates.LOWER, Estimates.UPPER)) {
      double[] ends = Arrays.stream(logits.column(end)).map(LogitNormal::share).toArray();
      shares = shares.with(end, ArrayMaths.scaled(base, ends));
    }
    return fit.with(finished(shares, fit, base), null);
  }

  /**
   * Adds the figures of the logits. Each interval is made to reach its estimate, as a very wide
   * logit has its mean share far out, and to stay in its range, which rounded draws can pass.
   */
  private static Estimates finished(Estimates shares, Fit ofLogits, double base) {
    double[] means = shares.values();
    double[] lower = shares.column(Estimates.LOWER);
    double[] upper = shares.column(Estimates.UPPER);
    int rows = means.length;
    return shares
        .with(
            Estimates.LOWER,
            ArrayMaths.tabulate(rows, i -> Math.max(0, Math.min(lower[i], means[i]))))
        .with(
            Estimates.UPPER,
            ArrayMaths.tabulate(rows, i -> Math.min(base, Math.max(upper[i], means[i]))))
        .with("logit", ofLogits.estimates().values())
        .with("logit_sd", ofLogits.estimates().column(Estimates.SD));
  }
}
