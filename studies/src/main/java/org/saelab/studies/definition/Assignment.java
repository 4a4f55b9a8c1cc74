package org.saelab.studies.definition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Parameters;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;

/**
 * What a method is asked to do with one sample: the problems that it fits, one after another on one
 * stream, and how its answers become the rows that are scored. Each setter returns this assignment.
 */
public final class Assignment {
  /** A problem, and where each of its answers goes among the assignment's. */
  public record Part(Problem problem, int[] places) {}

  private record Context(
      Settings settings,
      Parameters parameters,
      ChainPlan chainPlan,
      boolean scalesPriors,
      UniformRandomProvider stream)
      implements FitContext {
    @Override
    public boolean wantsDetails() {
      return false;
    }

    @Override
    public UniformRandomProvider random(String purpose) {
      return stream;
    }
  }

  private final int answers;
  private final List<Part> parts = new ArrayList<>();
  private UnaryOperator<Estimates> completion = UnaryOperator.identity();
  private ChainPlan chainPlan = ChainPlan.STUDY;
  private boolean scalesPriors = true;
  private boolean isByTarget;

  private Assignment(int answers) {
    this.answers = answers;
  }

  /** Returns the assignment of one problem, whose answers stay in their order. */
  public static Assignment of(Problem problem) {
    return ofAnswers(problem.rows()).add(problem, IntStream.range(0, problem.rows()).toArray());
  }

  /** Starts an assignment of several problems. An answer that none of them gives is NaN. */
  public static Assignment ofAnswers(int count) {
    return new Assignment(count);
  }

  /** Adds a problem, with the place of each of its answers. */
  public Assignment add(Problem problem, int[] places) {
    parts.add(new Part(problem, places));
    return this;
  }

  /** Adds a step from the answers towards the rows that are scored. */
  public Assignment then(UnaryOperator<Estimates> step) {
    UnaryOperator<Estimates> before = completion;
    completion = given -> step.apply(before.apply(given));
    return this;
  }

  /** Lowers the draws at which a chain that has not converged is stopped. */
  public Assignment mostDraws(int draws) {
    ChainPlan usual = ChainPlan.STUDY;
    chainPlan =
        new ChainPlan(usual.chains(), usual.draws(), draws, usual.strict(), usual.threads());
    return this;
  }

  /** Has priors apply as printed, and not to standardised data. */
  public Assignment publishedPriors() {
    scalesPriors = false;
    return this;
  }

  /**
   * Makes each problem a target of its own, so that a failure on one leaves the others' answers.
   */
  public Assignment byTarget() {
    isByTarget = true;
    return this;
  }

  int answers() {
    return answers;
  }

  public List<Part> parts() {
    return parts;
  }

  Estimates complete(Estimates given) {
    return completion.apply(given);
  }

  /** Fits a method. A statistic of a fit becomes a column that is the same in all its rows. */
  public Estimates solve(
      SmallAreaMethod method,
      Settings settings,
      Parameters parameters,
      UniformRandomProvider random) {
    FitContext context = new Context(settings, parameters, chainPlan, scalesPriors, random);
    List<int[]> places = new ArrayList<>();
    List<Estimates> fitted = new ArrayList<>();
    List<String> causes = new ArrayList<>();
    List<Part> failed = new ArrayList<>();
    boolean hasTargets = isByTarget && parts.size() > 1;
    for (Part part : parts) {
      try {
        Estimates estimates = fit(method, part, context);
        fitted.add(estimates);
        places.add(part.places());
        if (hasTargets && estimates.shortfall() != null) {
          failed.add(part);
          causes.add(TargetFailures.opening(part.problem().target()) + estimates.shortfall());
        }
      } catch (RuntimeException e) {
        if (!hasTargets || e instanceof CancellationException) {
          throw e;
        }
        failed.add(part);
        causes.add(
            TargetFailures.opening(part.problem().target())
                + Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName()));
      }
    }
    if (fitted.isEmpty() && !causes.isEmpty()) {
      throw new IllegalStateException(causes.get(0));
    }
    Estimates all = complete(Estimates.gather(answers, places, fitted));
    if (failed.isEmpty()) {
      return all;
    }
    double[] marks = new double[answers];
    failed.forEach(part -> Arrays.stream(part.places()).forEach(row -> marks[row] = 1));
    return new Estimates(all.values(), all.columns(), String.join("; ", causes))
        .with(TargetFailures.COLUMN, marks);
  }

  private static Estimates fit(SmallAreaMethod method, Part part, FitContext context) {
    Fit fit = method.fit(part.problem(), context);
    Estimates estimates = fit.estimates();
    for (Map.Entry<String, Double> statistic : fit.statistics().entrySet()) {
      double[] column = new double[part.places().length];
      Arrays.fill(column, statistic.getValue());
      estimates = estimates.with(statistic.getKey(), column);
    }
    return estimates;
  }
}
