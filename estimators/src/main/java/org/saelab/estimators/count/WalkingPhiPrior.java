package org.saelab.estimators.count;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.saelab.estimators.mcmc.Densities;
import org.saelab.estimators.mcmc.Tuning;
import org.saelab.estimators.mcmc.Variates;

/**
 * The prior of MV (equations 19 and 20b, whose γ is g here): φ ~ N(g₁ + g₂ / √n, sd²), where each
 * level has its own sd and its own random walks g₁ and g₂. The three sds of a level are moved with
 * the walks integrated out, and again with φ following, since any of them can reach 0.
 */
final class WalkingPhiPrior implements PhiPrior {
  private final AreaState[] states;
  private final double[] loadings;
  private final int[] periodOf;
  private final double[] scales;
  private final Variates variates;
  private final Level[] levels;
  private int turn;

  /** The sds are those of φ, of g₁'s steps and of g₂'s. */
  private record Level(int[] rows, PairWalk walk, double[] sds, Tuning.Step[] steps) {}

  WalkingPhiPrior(CountModel model, AreaState[] states, Tuning tuning) {
    this.states = states;
    variates = tuning.variates();
    loadings = Arrays.stream(states).mapToDouble(PhiPrior::inverseRootSize).toArray();
    scales =
        new double[] {
          model.priors().phiSd(), model.priors().gammaScale(), model.priors().gammaScale()
        };
    int[] times =
        Arrays.stream(states).mapToInt(state -> state.area.time()).distinct().sorted().toArray();
    periodOf =
        Arrays.stream(states)
            .mapToInt(state -> Arrays.binarySearch(times, state.area.time()))
            .toArray();
    double[] gaps =
        IntStream.range(0, times.length)
            .mapToDouble(t -> t == 0 ? 1 : times[t] - times[t - 1])
            .toArray();
    levels = new Level[CountData.Level.values().length];
    Arrays.setAll(levels, level -> startLevel(level, gaps, tuning));
    for (Level level : levels) {
      drawWalks(level);
    }
  }

  private Level startLevel(int level, double[] gaps, Tuning tuning) {
    int[] rows =
        IntStream.range(0, states.length).filter(row -> states[row].level == level).toArray();
    double[] sds = Arrays.stream(scales).map(scale -> 0.2 * scale).toArray();
    // Each sd has a step with the walks integrated out, and one with φ following.
    Tuning.Step[] steps = new Tuning.Step[2 * sds.length];
    Arrays.setAll(steps, unused -> tuning.step(0.5));
    return new Level(rows, new PairWalk(gaps), sds, steps);
  }

  @Override
  public double mean(int row) {
    double[] g = levels[states[row].level].walk().path[periodOf[row]];
    return g[0] + g[1] * loadings[row];
  }

  @Override
  public double sd(int level) {
    return levels[level].sds()[0];
  }

  @Override
  public void update() {
    turn = (turn + 1) % 6;
    for (int k = 0; k < levels.length; k++) {
      drawWalks(levels[k]);
      if (k > 0) {
        stretch(levels[k], turn % 3);
      } else if (turn % 2 == 0) {
        stretch(levels[k], turn / 2);
      }
    }
  }

  private void drawWalks(Level level) {
    PairWalk walk = level.walk();
    walk.summarise(level.rows(), periodOf, loadings, states);
    int j = turn % 3;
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
  }

  /** Multiplies one sd together with its part of every φ: the residual, g₁ or g₂ / √n. */
  private void stretch(Level level, int part) {
    Tuning.Step step = level.steps()[3 + part];
    double factor = step.factor();
    double logRatio = Densities.rescaledHalfStudent(level.sds()[part], scales[part], factor);
    for (int row : level.rows()) {
      double[] g = level.walk().path[periodOf[row]];
      double phi = states[row].now.phi;
      double share = part == 0 ? phi - mean(row) : part == 1 ? g[0] : g[1] * loadings[row];
      logRatio += states[row].tryPhi(phi + (factor - 1) * share);
    }
    if (step.accepts(logRatio)) {
      for (int row : level.rows()) {
        states[row].accept();
      }
      multiply(level, part, factor);
    }
  }

  private static void multiply(Level level, int part, double factor) {
    level.sds()[part] *= factor;
    if (part > 0) {
      for (double[] g : level.walk().path) {
        g[part - 1] *= factor;
      }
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
