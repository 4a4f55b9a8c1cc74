package org.saelab.methods.area;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.saelab.core.text.Numbers;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.Lognormal;
import org.saelab.estimators.area.multivariate.MultivariateData;
import org.saelab.estimators.area.pooled.Factor;
import org.saelab.estimators.area.pooled.FactorModel;
import org.saelab.estimators.area.pooled.LogPredictions;
import org.saelab.estimators.area.pooled.PooledErrors;
import org.saelab.estimators.area.pooled.PredictionErrors;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.methods.BuiltInMethod;
import org.saelab.methods.settings.FileSettings;
import org.saelab.methods.settings.GaussianSettings;
import org.saelab.methods.settings.Textbook;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Means;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.Trait;

/**
 * The repair of Erciulescu and Opsomer's pipeline; see {@link PooledErrors} and {@link
 * FactorModel}.
 */
public final class PooledMethod extends BuiltInMethod {
  /** Past so many unsampled areas, their predictions come from moments and not from draws. */
  private static final int MOST_DRAWN = 20_000;

  public PooledMethod() {
    super(
        "fh-pooled",
        "Log means of a few units each, with pooled variances and a random effect for a factor",
        Set.of(Need.MEANS),
        Trait.PREDICTS_UNSAMPLED,
        Trait.MAKES_DRAWS,
        Trait.UNDOES_LOGS);
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(FileSettings.RANDOM_EFFECT, FileSettings.VARIANCE_FORM, Textbook.SETTING);
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    Means means = problem.get(Need.MEANS);
    int[] sampled = means.sampled();
    int[] unsampled =
        IntStream.range(0, problem.rows())
            .filter(row -> Arrays.binarySearch(sampled, row) < 0)
            .toArray();
    boolean drawsAll = unsampled.length <= MOST_DRAWN;
    List<FactorModel.Unsampled> predicted = drawsAll ? described(unsampled, means) : List.of();
    boolean unbiased = context.settings().get(FileSettings.VARIANCE_FORM).equals("textbook");
    PooledErrors errors = PooledErrors.of(means.data(), means.effectiveSizes(), unbiased);
    Factor factor =
        new Factor(means.levels(), Arrays.stream(sampled).map(means::levelOf).toArray());
    FactorModel model =
        new FactorModel(
            errors.corrected(),
            factor,
            predicted,
            context.scalesPriors(),
            GaussianSettings.variancePrior(context.settings(), context.scalesPriors()));
    Posterior posterior = Posterior.sample(model, context.chainPlan(), context.random("chains"));
    int width = means.data().variables().size();
    int[] lines = IntStream.concat(lines(sampled, width), lines(unsampled, width)).toArray();
    Fit.Builder fit;
    if (drawsAll) {
      fit = fromDraws(posterior, lines);
    } else {
      fit =
          Fit.builder(withMoments(model, posterior, means, unsampled))
              .jointErrors(
                  () -> new PredictionErrors(model, posterior, described(unsampled, means), lines));
      context.warn(
          "with over %s unsampled rows, their posteriors are taken as lognormal, and the fit has no draws to save."
              .formatted(MOST_DRAWN));
    }
    IntPredicate used =
        line -> {
          int place = Arrays.binarySearch(sampled, line / width);
          return place >= 0 && !Double.isNaN(means.data().estimates()[place][line % width]);
        };
    describePool(fit, errors, means);
    if (!unbiased) {
      fit.note(
          "The variances are taken to be a survey's, without the factor n / (n − 1). If they are s²"
              + " / n, give --set variance_form=textbook.");
    }
    return fit.chains(posterior, "").used(used).build();
  }

  private static List<FactorModel.Unsampled> described(int[] rows, Means means) {
    return Arrays.stream(rows)
        .mapToObj(row -> new FactorModel.Unsampled(means.patternOf(row), means.levelOf(row)))
        .toList();
  }

  /** Returns the lines of the answer that some rows have. */
  private static IntStream lines(int[] rows, int width) {
    return IntStream.range(0, rows.length * width).map(at -> rows[at / width] * width + at % width);
  }

  /** Takes the line of each target. */
  private static Fit.Builder fromDraws(Posterior posterior, int[] lines) {
    int[] targetOfLine = new int[lines.length];
    for (int target = 0; target < lines.length; target++) {
      targetOfLine[lines[target]] = target;
    }
    List<Marginal> summaries =
        Arrays.stream(targetOfLine).mapToObj(posterior.targets()::get).toList();
    return Fit.builder(
        new Fit.Draws(summaries, line -> posterior.draws(targetOfLine[line])),
        posterior.shortfall());
  }

  private static Estimates withMoments(
      FactorModel model, Posterior posterior, Means means, int[] unsampled) {
    int width = means.data().variables().size();
    double[] logs = new double[unsampled.length * width];
    double[] variances = new double[logs.length];
    for (int a = 0; a < width; a++) {
      LogPredictions predictions = new LogPredictions(model, posterior, a);
      for (int i = 0; i < unsampled.length; i++) {
        int pattern = means.patternOf(unsampled[i]);
        int level = means.levelOf(unsampled[i]);
        logs[i * width + a] = predictions.mean(pattern, level);
        variances[i * width + a] = predictions.variance(pattern, level);
      }
    }
    return Estimates.gather(
        model.targets() + logs.length,
        List.of(lines(means.sampled(), width).toArray(), lines(unsampled, width).toArray()),
        List.of(posterior.estimates(), Lognormal.fromLogs(Estimates.normal(logs, variances))));
  }

  private static void describePool(Fit.Builder fit, PooledErrors errors, Means means) {
    MultivariateData logs = means.data();
    List<String> variables = logs.variables();
    double[] sizes = means.effectiveSizes();
    for (int a = 0; a < variables.size(); a++) {
      int pooled = 0;
      for (int i = 0; i < sizes.length; i++) {
        pooled += PooledErrors.isPooled(logs, sizes, i, a) ? 1 : 0;
      }
      fit.note(
          "One unit's log%s has the variance %s, pooled from %s rows and taken as known."
              .formatted(
                  variables.size() > 1 ? " of " + variables.get(a) : "",
                  Numbers.fixed(errors.unitCovariance()[a * (variables.size() + 1)], 6),
                  pooled));
    }
  }
}
