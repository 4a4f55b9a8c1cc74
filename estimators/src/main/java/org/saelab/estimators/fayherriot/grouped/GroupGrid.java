package org.saelab.estimators.fayherriot.grouped;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.internal.fast.FastMaths;
import org.saelab.estimators.linear.Cholesky;
import org.saelab.estimators.mcmc.Variates;

/**
 * Independent draws for a group that shares no parameter with the others and has normal errors.
 * With β and θ integrated out, only σ is left, and its posterior is tabulated on a grid in log σ.
 * The grid's step is about a third of the least sd that log σ can have, so its sums are the
 * integrals to many digits.
 */
final class GroupGrid {
  private static final double STEP_PER_ROOT_SIZE = 0.25;

  /**
   * What the draws at one σ need: β's mean and factor, and each θ's weight on its own y and its sd.
   */
  private record Cell(
      double sd, double[] factor, double[] whitenedMean, double[] kept, double[] spreads) {}

  private final GroupErrors errors;
  private final double step;
  private final double top;
  private final double[] cumulative;
  private final @Nullable Cell[] cells;
  private final DoubleFunction<GroupState.Regression> regression;

  /** The function gives β's posterior at a σ, with the log of σ's evidence. */
  GroupGrid(GroupErrors errors, double leastSd, DoubleFunction<GroupState.Regression> regression) {
    this.errors = errors;
    this.regression = regression;
    step = STEP_PER_ROOT_SIZE / Math.sqrt(errors.size + 1);
    top = Math.log(errors.options.mostSd());
    cumulative = new double[(int) Math.max(1, (top - Math.log(leastSd)) / step)];
    cells = new Cell[cumulative.length];
    // The prior is flat in σ, and so is σ in log σ.
    Arrays.setAll(cumulative, k -> logSd(k) + regression.apply(Math.exp(logSd(k))).logEvidence());
    double greatest = Arrays.stream(cumulative).max().orElseThrow();
    double sum = 0;
    for (int k = 0; k < cumulative.length; k++) {
      sum += FastMaths.exp(cumulative[k] - greatest);
      cumulative[k] = sum;
    }
  }

  private double logSd(int cell) {
    return top - (cell + 0.5) * step;
  }

  /** Draws β and θ, and returns σ, which is spread evenly over its cell. */
  double draw(double[] beta) {
    Variates variates = errors.variates;
    int found =
        Arrays.binarySearch(cumulative, variates.uniform() * cumulative[cumulative.length - 1]);
    int k = Math.min(cumulative.length - 1, found < 0 ? -found - 1 : found);
    Cell cell = cells[k];
    if (cell == null) {
      cell = cell(Math.exp(logSd(k)));
      cells[k] = cell;
    }
    for (int j = 0; j < beta.length; j++) {
      beta[j] = cell.whitenedMean()[j] + variates.normal();
    }
    Cholesky.backward(cell.factor(), beta.length, beta);
    errors.drawTheta(beta, cell.kept(), cell.spreads());
    return cell.sd() * FastMaths.exp(step * (variates.uniform() - 0.5));
  }

  private Cell cell(double sd) {
    GroupState.Regression at = regression.apply(sd);
    double[] kept = new double[errors.size];
    double[] spreads = new double[errors.size];
    for (int j = 0; j < kept.length; j++) {
      kept[j] = sd * sd / (sd * sd + errors.samplingVariances[j]);
      spreads[j] = Math.sqrt(kept[j] * errors.samplingVariances[j]);
    }
    return new Cell(sd, at.factor(), at.whitenedMean(), kept, spreads);
  }
}
