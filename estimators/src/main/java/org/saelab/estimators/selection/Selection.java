package org.saelab.estimators.selection;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.saelab.core.Workers;
import org.saelab.population.InputException;

/**
 * Erciulescu and Opsomer's choice of covariates (section 3.1): a cross-validated lasso, a
 * threshold, and then those that both a tree and stepwise AIC keep, each for any response.
 *
 * @param lasso the columns that pass the lasso and the threshold
 * @param trees and stepwise: places among those columns
 */
public record Selection(
    int candidates, double penalty, Indicators lasso, BitSet trees, BitSet stepwise) {
  private static final int FOLDS = 10;
  private static final int PENALTIES = 100;
  private static final double PRECISION = 1e-7;
  private static final int MOST_KEPT = 5000;

  /**
   * The path ends once the cross-validated error has stayed above its least for so many penalties.
   */
  private static final int PATIENCE = 10;

  /** Selects. A column passes the threshold if any of its coefficients exceeds it in size. */
  public static Selection of(
      Indicators x, double[][] y, double threshold, int threads, UniformRandomProvider random) {
    if (x.rows() < 3 * FOLDS) {
      throw new InputException(
          "too few usable rows: selection needs at least " + 3 * FOLDS + " sampled domains.");
    }
    int[] folds =
        ArraySampler.shuffle(
            random, IntStream.range(0, x.rows()).map(row -> row % FOLDS).toArray());
    MultiLasso whole = new MultiLasso(x, y, row -> true, PRECISION);
    List<MultiLasso> parts =
        IntStream.range(0, FOLDS)
            .mapToObj(fold -> new MultiLasso(x, y, row -> folds[row] != fold, PRECISION))
            .toList();
    double largest = whole.largestPenalty();
    IntToDoubleFunction penalty =
        step -> largest * Math.pow(x.rows() < x.width() ? 0.01 : 1e-4, step / (PENALTIES - 1.0));
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int step = 0; step < PENALTIES && step <= best + PATIENCE; step++) {
      double at = penalty.applyAsDouble(step);
      Workers.forEach(parts, threads, (part, check) -> part.descend(at));
      double error = parts.stream().mapToDouble(MultiLasso::heldOutError).sum();
      best = error < least ? step : best;
      least = Math.min(least, error);
    }
    IntStream.rangeClosed(0, best).forEach(step -> whole.descend(penalty.applyAsDouble(step)));
    Indicators kept =
        x.select(
            IntStream.range(0, x.width())
                .filter(
                    j ->
                        Arrays.stream(whole.coefficients(j)).anyMatch(b -> Math.abs(b) > threshold))
                .toArray());
    if (kept.width() > MOST_KEPT) {
      throw new InputException(
          "the lasso keeps "
              + kept.width()
              + " columns, past the limit of "
              + MOST_KEPT
              + "; raise the threshold.");
    }
    Selection selection =
        new Selection(x.width(), penalty.applyAsDouble(best), kept, new BitSet(), new BitSet());
    for (double[] response : y) {
      selection.trees.or(RegressionTree.splits(kept, response));
      selection.stepwise.or(Stepwise.select(kept, response));
    }
    return selection;
  }

  public List<Indicators.Term> chosen() {
    return trees.stream().filter(stepwise::get).mapToObj(lasso.terms()::get).toList();
  }

  public String summary() {
    return "Of %s columns that occur, the lasso and its threshold keep %s, the trees %s, stepwise AIC %s, and both %s."
        .formatted(
            candidates,
            lasso.width(),
            trees.cardinality(),
            stepwise.cardinality(),
            chosen().size());
  }
}
