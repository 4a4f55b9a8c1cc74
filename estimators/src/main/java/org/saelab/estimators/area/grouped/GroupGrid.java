package org.saelab.estimators.area.grouped;

import org.jspecify.annotations.Nullable;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.mcmc.Variates;

/**
 * Fresh draws of σ, β and θ for a group with normal errors. With β and θ integrated out, only σ is
 * left, and its posterior is tabulated on a grid in log σ. The grid's step is about a third of the
 * least sd that log σ can have, so its sums are the integrals to many digits. A restricted
 * posterior is the plain one where θ is allowed, so a draw is repeated until it is.
 *
 * <p>In a multilevel model β's prior moves on, and the table is only a proposal. With w the ratio
 * of σ's present posterior to the table, a candidate passes with the chance min(1, w / c), and then
 * replaces the state with the chance max(w, c) / max(w of the state, c) (Tierney 1994, section
 * 2.3.4). That is exact for any c, and the draws are independent where c bounds w.
 */
final class GroupGrid {
  private static final double STEP_PER_ROOT_SIZE = 0.25;

  /** The share of a proposal that is spread over all cells, which bounds w. */
  private static final double EVEN_SHARE = 0.02;

  /** The log of c over the w of the table's mode. */
  private static final double LOG_MARGIN = 0.1;

  /** After so many candidates the state stays. The chance of that is the same in every state. */
  private static final int MOST_CANDIDATES = 5000;

  private final GroupErrors errors;
  private final CoefficientPrior prior;
  private final Variates variates;
  private final boolean priorMoves;
  private final double trustedSquares;
  private final LogGrid grid;

  /** Only the cells that have been drawn are kept. The others are fitted in passing. */
  private final @Nullable Cell[] cells;

  private final GroupRegression passing;
  private final double[] candidateBeta;
  private int present;
  private long candidates;

  /** What the draws at one σ need. */
  private static final class Cell {
    private final GroupRegression regression;

    /** The prior's version at the last fit. */
    private long version = -1;

    /** Each θ's weight on its own y, and its sd; made when the cell is first drawn. */
    private double[] kept = {};

    private double[] sds = {};

    Cell(int width) {
      regression = new GroupRegression(width);
    }
  }

  /** Takes the y'C⁻¹y at a σ of ordinary size, beside which rounding is judged. */
  GroupGrid(GroupErrors errors, CoefficientPrior prior, double leastSd, double trustedSquares) {
    this.errors = errors;
    this.prior = prior;
    this.trustedSquares = trustedSquares;
    variates = errors.variates;
    priorMoves = errors.options.multilevel();
    grid =
        new LogGrid(
            leastSd, errors.options.mostSd(), STEP_PER_ROOT_SIZE / Math.sqrt(errors.size + 1));
    cells = new Cell[grid.cells()];
    candidateBeta = new double[prior.mean.length];
    passing = new GroupRegression(candidateBeta.length);
    tabulate();
    present = grid.mode();
  }

  /** Tabulates σ's posterior under the present prior. */
  void tabulate() {
    grid.tabulate(this::logPosterior, priorMoves ? EVEN_SHARE : 0);
  }

  /** Returns σ, spread evenly over its cell. */
  double sd() {
    return grid.within(present, variates.uniform());
  }

  /** Tells whether some draws take at most so many candidates each, on average. */
  boolean isQuick(int draws, int candidatesEach, double[] beta) {
    long last = candidates + (long) draws * candidatesEach;
    for (int draw = 0; draw < draws && candidates <= last; draw++) {
      draw(beta, /* drawsTheta= */ true, (int) (last - candidates) + 1);
    }
    return candidates <= last;
  }

  void draw(double[] beta, boolean drawsTheta) {
    draw(beta, drawsTheta, MOST_CANDIDATES);
  }

  private void draw(double[] beta, boolean drawsTheta, int mostCandidates) {
    double logBound = priorMoves ? logWeight(grid.mode()) + LOG_MARGIN : 0;
    for (int count = 0; count < mostCandidates; count++) {
      candidates++;
      int k = grid.draw(variates.uniform());
      double excess = priorMoves ? logWeight(k) - logBound : 0;
      if (!(excess >= 0 || variates.accepts(excess))) {
        continue;
      }
      Cell cell = fitted(k);
      cell.regression.draw(candidateBeta, variates);
      if (drawsTheta && !proposeTheta(k, cell)) {
        continue;
      }
      double presentExcess = priorMoves ? logWeight(present) - logBound : 0;
      if (presentExcess <= 0 || variates.accepts(Math.max(excess, 0) - presentExcess)) {
        present = k;
        System.arraycopy(candidateBeta, 0, beta, 0, beta.length);
        if (drawsTheta) {
          errors.acceptTheta();
        }
      }
      return;
    }
  }

  private boolean proposeTheta(int k, Cell cell) {
    if (cell.kept.length < errors.size) {
      double variance = variance(k);
      cell.kept = new double[errors.size];
      cell.sds = new double[errors.size];
      for (int j = 0; j < errors.size; j++) {
        cell.kept[j] = variance / (variance + errors.samplingVariances[j]);
        cell.sds[j] = Math.sqrt(cell.kept[j] * errors.samplingVariances[j]);
      }
    }
    return errors.proposeTheta(candidateBeta, cell.kept, cell.sds);
  }

  private double variance(int k) {
    return FastMaths.exp(2 * grid.logValue(k));
  }

  private double logWeight(int k) {
    return logPosterior(k) - grid.logChance(k);
  }

  /** The prior is flat in σ, and so is σ in log σ. */
  private double logPosterior(int k) {
    GroupRegression regression = cells[k] == null ? passing : fitted(k).regression;
    if (cells[k] == null) {
      errors.weigh(variance(k), passing.evidence);
      passing.fit(prior);
    }
    return regression.isLost(trustedSquares)
        ? Double.NEGATIVE_INFINITY
        : grid.logValue(k) + regression.logEvidence;
  }

  private Cell fitted(int k) {
    Cell cell = cells[k];
    if (cell == null) {
      cell = new Cell(candidateBeta.length);
      errors.weigh(variance(k), cell.regression.evidence);
      cells[k] = cell;
    }
    if (cell.version != prior.version) {
      cell.regression.fit(prior);
      cell.version = prior.version;
    }
    return cell;
  }
}
