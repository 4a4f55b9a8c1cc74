package org.saelab.estimators.count;

import java.util.Arrays;
import org.saelab.estimators.mcmc.Densities;
import org.saelab.estimators.mcmc.Tuning;
import org.saelab.estimators.mcmc.Variates;

/**
 * The prior of MV (equations 19 and 20b, whose γ is g here): φ ~ N(g₁ + g₂ / √n, sd²), where each
 * level has its own sd and its own random walks g₁ and g₂. The three sds of a level are moved with
 * the walks integrated out, and again with φ following, since any of them can reach 0.
 */
final class WalkingPhiPrior implements PhiPrior {
  private final Areas areas;
  private final Rates rates;
  private final Layout layout;
  private final double[] loadings;
  private final double[] means;
  private final double[] scales;
  private final Variates variates;
  private final Level[] levels = new Level[Layout.LEVELS];
  private final WalkShifts shifts;
  private int turn;

  /** The sds are those of φ, of g₁'s steps and of g₂'s. */
  private record Level(int index, PairWalk walk, double[] sds, Tuning.Step[] steps) {}

  WalkingPhiPrior(CountPriors priors, Areas areas, Rates rates, Tuning tuning) {
    this.areas = areas;
    this.rates = rates;
    layout = areas.layout;
    variates = tuning.variates();
    loadings = layout.inverseRootSizes();
    means = new double[layout.size];
    scales = new double[] {priors.phiSd(), priors.gammaScale(), priors.gammaScale()};
    shifts = new WalkShifts(areas, rates, tuning);
    Arrays.setAll(levels, level -> startLevel(level, tuning));
    for (Level level : levels) {
      drawWalks(level, 0);
    }
  }

  private Level startLevel(int level, Tuning tuning) {
    double[] sds = Arrays.stream(scales).map(scale -> 0.2 * scale).toArray();
    // Each sd has a step with the walks integrated out, and one with φ following.
    Tuning.Step[] steps = new Tuning.Step[2 * sds.length];
    Arrays.setAll(steps, unused -> tuning.step(0.3));
    PairWalk walk = new PairWalk(layout.gaps);
    walk.setLoadings(layout, level, loadings);
    return new Level(level, walk, sds, steps);
  }

  @Override
  public double[] means() {
    return means;
  }

  @Override
  public double sd(int level) {
    return levels[level].sds()[0];
  }

  @Override
  public void update() {
    turn = (turn + 1) % 3;
    for (Level level : levels) {
      drawWalks(level, turn);
      stretch(level, turn);
    }
  }

  /** Moves the mean of the domains' φ in each period. */
  void shiftDomains() {
    Level level = levels[Layout.DOMAIN];
    shifts.update(level.walk().path, level.sds());
    findMeans(level);
  }

  /** Moves one of the sds with the walks integrated out, and then draws the walks. */
  private void drawWalks(Level level, int j) {
    PairWalk walk = level.walk();
    walk.summarise(layout, level.index(), loadings, areas.now.phi);
    double[] sds = level.sds();
    double sd = sds[j];
    double before = walk.filter(sds);
    double factor = level.steps()[j].factor();
    sds[j] *= factor;
    if (!level.steps()[j].accepts(
        walk.filter(sds) - before + Densities.rescaledHalfStudent(sd, scales[j], factor))) {
      sds[j] = sd;
      walk.filter(sds);
    }
    walk.draw(sds, variates);
    findMeans(level);
  }

  private void findMeans(Level level) {
    for (int t = 0; t < layout.periods; t++) {
      double constant = level.walk().path[t][0];
      double slope = level.walk().path[t][1];
      int end = layout.start(level.index(), t + 1);
      for (int i = layout.start(level.index(), t); i < end; i++) {
        means[i] = constant + slope * loadings[i];
      }
    }
  }

  /**
   * Multiplies one sd together with its part of every φ: the residual, g₁ or g₂ / √n. A domain's θ
   * is carried along.
   */
  private void stretch(Level level, int part) {
    Tuning.Step step = level.steps()[3 + part];
    double factor = step.factor();
    double logRatio = Densities.rescaledHalfStudent(level.sds()[part], scales[part], factor);
    if (level.index() == Layout.DOMAIN) {
      rates.keepAll();
      proposeStretch(level, part, factor);
      rates.reshape(rates.tau());
      rates.tryTogether();
      if (step.accepts(logRatio + rates.changeOfPeriods(0, layout.periods))) {
        rates.acceptPeriods(0, layout.periods);
        multiply(level, part, factor);
      }
      return;
    }
    int from = layout.start(level.index());
    int to = layout.start(level.index() + 1);
    areas.keepTheta(from, to);
    proposeStretch(level, part, factor);
    areas.evaluate(from, to);
    if (step.accepts(logRatio + Layout.sum(areas.change, from, to))) {
      areas.accept(from, to);
      multiply(level, part, factor);
    }
  }

  private void proposeStretch(Level level, int part, double factor) {
    double[] before = areas.now.phi;
    double[] after = areas.next.phi;
    double residualGain = part == 0 ? factor - 1 : 0;
    for (int t = 0; t < layout.periods; t++) {
      double constant = part == 1 ? (factor - 1) * level.walk().path[t][0] : 0;
      double slope = part == 2 ? (factor - 1) * level.walk().path[t][1] : 0;
      int end = layout.start(level.index(), t + 1);
      for (int i = layout.start(level.index(), t); i < end; i++) {
        double phi =
            before[i] + residualGain * (before[i] - means[i]) + constant + slope * loadings[i];
        after[i] = phi > 0 ? phi : Double.NaN;
      }
    }
  }

  private void multiply(Level level, int part, double factor) {
    level.sds()[part] *= factor;
    if (part > 0) {
      for (double[] g : level.walk().path) {
        g[part - 1] *= factor;
      }
      findMeans(level);
    }
  }

  /** The walks and sds scale with φ, so only the priors of the sds change. */
  @Override
  public double tryScale(double factor) {
    double change = 0;
    for (int k = 1; k < levels.length; k++) {
      for (int part = 0; part < 3; part++) {
        change += Densities.rescaledHalfStudent(levels[k].sds()[part], scales[part], factor);
      }
    }
    return change;
  }

  @Override
  public void scale(double factor) {
    for (int k = 1; k < levels.length; k++) {
      for (int part = 0; part < 3; part++) {
        multiply(levels[k], part, factor);
      }
    }
  }

  @Override
  public void record(double[] draw, int from) {
    for (int k = 0; k < levels.length; k++) {
      draw[from + k] = sd(k);
    }
  }
}
