package org.saelab.methods;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;

/** A script or other function. Of its columns, only the sd and the interval count. */
public record ScriptMethod(
    String name, Set<Need<?>> needs, BiFunction<Problem, FitContext, Estimates> function)
    implements SmallAreaMethod {
  private static final int LEAST_DRAWS = 8;

  @Override
  public String description() {
    return "A user's estimator";
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    Estimates answer = function.apply(problem, context);
    Fit fit = withNote(Answers.withUncertaintyOnly(answer));
    List<double[]> columns = new ArrayList<>();
    while (answer.columns().containsKey(Answers.DRAW + (columns.size() + 1))) {
      columns.add(answer.column(Answers.DRAW + (columns.size() + 1)));
    }
    return columns.isEmpty() ? fit : withDraws(fit, columns, context.chainPlan());
  }

  private static Fit withNote(Estimates answer) {
    double[] mses = answer.columns().get(Answers.NEGATIVE_MSE);
    if (mses == null) {
      return Fit.of(answer);
    }
    long count = Arrays.stream(mses).filter(mse -> mse < 0).count();
    return Fit.builder(answer)
        .note("The estimated MSE is negative in " + count + " of the rows, which so have no sd.")
        .build();
  }

  /**
   * The draws are taken as the plan's chains, end to end. They give the sd and interval, and the
   * script the estimate. They are held to the same rule of convergence as any sampler's.
   */
  private static Fit withDraws(Fit fit, List<double[]> columns, ChainPlan plan) {
    int count = columns.size() - columns.size() % plan.chains();
    if (count < LEAST_DRAWS * plan.chains()
        || columns.stream().flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN)) {
      throw new IllegalStateException(
          "the answer needs at least "
              + LEAST_DRAWS * plan.chains()
              + " draws, each with a value for every area, or none");
    }
    Fit drawn =
        OtherDraws.of(
            fit,
            row -> columns.stream().limit(count).mapToDouble(column -> column[row]).toArray(),
            plan);
    Fit.Draws draws = drawn.draws().orElseThrow();
    String shortfall = Posterior.shortfall(draws.summaries(), plan, count / plan.chains());
    return drawn.with(
        new Estimates(fit.estimates().values(), drawn.estimates().columns(), shortfall), draws);
  }
}
