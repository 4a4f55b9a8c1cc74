package org.saelab.estimators.spatial.bym;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.saelab.core.Workers;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.NormalMixtures;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.mcmc.Marginal;

/**
 * The posterior of the BYM2 model (Riebler, Sørbye, Simpson and Rue 2016):
 *
 * <pre>y ~ N(θ, D)      θ ~ N(X β, σ² ((1 − φ) 1 + φ R))</pre>
 *
 * <p>R is the covariance of a {@link ScaledGraph}, so σ² is an area's typical variance, and φ the
 * share of it that is spatial. β is flat, and σ is exponential. Given σ and φ the posterior is a
 * normal {@link Conditional}, so in all it is a mixture of those over a {@link ParameterGrid}.
 */
public final class Bym2 {
  /** The prior chance that σ is above its upper value. */
  private static final double TAIL = 0.01;

  /** Joint draws take σ and φ from so many equally likely nodes, whose factors they keep. */
  private static final int DRAWN_NODES = 64;

  /** The priors of φ. */
  public enum PhiPrior {
    /** Penalised complexity; see {@link ComplexityPrior}. */
    PC,
    /** Beta(½, ½). */
    BETA
  }

  /**
   * The priors.
   *
   * @param sigmaUpper the value that σ passes with a chance of 1%
   * @param isStandardised whether that is in sds of the direct estimates, and not in their unit
   */
  public record Priors(PhiPrior phi, double sigmaUpper, boolean isStandardised) {}

  private final ScaledGraph graph;
  private final Scaling scaling;

  /** The data are always standardised, which keeps the arithmetic accurate. */
  private final Conditional.Columns columns;

  private final Map<String, Double> constants = new LinkedHashMap<>();
  private final ParameterGrid grid;
  private final NormalMixtures mixtures;

  /**
   * Fits the model.
   *
   * @param neighbours those of each row, with every link in both directions
   */
  public Bym2(AreaData data, int[][] neighbours, Priors priors, int threads) {
    graph = new ScaledGraph(neighbours);
    scaling = data.scaling();
    columns = Conditional.Columns.of(data.standardised(scaling));
    for (int c = 0; c < graph.scales.length; c++) {
      constants.put("scale_" + (c + 1), graph.scales[c]);
    }
    DoubleUnaryOperator logPrior = Bym2::logBetaDensity;
    if (priors.phi == PhiPrior.PC) {
      ComplexityPrior complexity = new ComplexityPrior(graph);
      constants.put("lambda", complexity.rate());
      logPrior = complexity::logDensity;
    }
    double upper = priors.sigmaUpper / (priors.isStandardised ? 1 : scaling.unit());
    double rate = -Math.log(TAIL) / upper;
    // The prior and the data may each have a peak, if they are on very different scales.
    grid =
        new ParameterGrid(
            (logSigma, logitPhi) ->
                new Conditional(graph, columns, logSigma, logitPhi).logLikelihood()
                    + logSigma
                    - rate * Math.exp(logSigma),
            logPrior,
            Math.min(0, Math.log(upper)) - 4,
            1);
    mixtures = mix(threads);
  }

  /** Returns the log density of logit φ, less a constant, where φ is Beta(½, ½). */
  private static double logBetaDensity(double logit) {
    return -Math.abs(logit) / 2 - Math.log1p(Math.exp(-Math.abs(logit)));
  }

  private Conditional at(ParameterGrid.Node node) {
    return new Conditional(graph, columns, node.logSigma(), node.logitPhi());
  }

  /** Returns the posteriors of θ and then β, in the data's units. */
  private NormalMixtures mix(int threads) {
    List<ParameterGrid.Node> nodes = grid.nodes();
    int areas = graph.size();
    double[][] contrasts = new double[columns.covariates().length][];
    Arrays.setAll(contrasts, scaling::contrast);
    double[][] means = new double[areas + contrasts.length][nodes.size()];
    double[][] sds = new double[means.length][nodes.size()];
    Workers.forEachIndex(
        nodes.size(),
        threads,
        node -> {
          Conditional given = at(nodes.get(node));
          double[] mean = given.means();
          double[] sd = given.sds(contrasts);
          scaling.restoreCoefficients(mean, areas);
          for (int row = 0; row < mean.length; row++) {
            means[row][node] = row < areas ? scaling.restore(mean[row]) : mean[row];
            sds[row][node] = row < areas ? scaling.unit() * sd[row] : sd[row];
          }
        });
    return new NormalMixtures(
        nodes.stream().mapToDouble(ParameterGrid.Node::weight).toArray(), means, sds);
  }

  /** Returns the posterior of each area's θ. */
  public NormalMixtures areas() {
    return mixtures.rows(0, graph.size());
  }

  public Estimates coefficients() {
    return mixtures.rows(graph.size(), mixtures.means().length).estimates();
  }

  public Marginal sigma() {
    return grid.sigma(scaling.unit());
  }

  public Marginal phi() {
    return grid.phi();
  }

  /** Returns each component's scale, and λ if φ has the prior that it belongs to. */
  public Map<String, Double> constants() {
    return constants;
  }

  /** Returns the posterior means less draws of θ. */
  public JointErrors jointErrors() {
    Map<ParameterGrid.Node, Conditional> distinct = new HashMap<>();
    Conditional[] chosen =
        grid.equallyLikely(DRAWN_NODES).stream()
            .map(node -> distinct.computeIfAbsent(node, this::at))
            .toArray(Conditional[]::new);
    double[] centres = ArrayMaths.tabulate(graph.size(), mixtures::mean);
    return (number, random) -> {
      double[] draw =
          chosen[random.nextInt(DRAWN_NODES)].draw(
              ZigguratSampler.NormalizedGaussian.of(random)::sample);
      return ArrayMaths.tabulate(draw.length, area -> centres[area] - scaling.restore(draw[area]));
    };
  }
}
