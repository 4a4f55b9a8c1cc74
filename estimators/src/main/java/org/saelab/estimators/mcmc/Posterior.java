package org.saelab.estimators.mcmc;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;
import org.saelab.core.Workers;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.population.InputException;

/** The chains of one fit, run as a plan says, with the summary of every target and parameter. */
public final class Posterior {
  /**
   * The most numbers kept, 800 MB. Past it a fit thins its draws; past it from the start, it is
   * refused.
   */
  private static final int MOST_VALUES = 200_000_000;

  private static final int LEAST_KEPT = 400;

  /** A further stretch aims this far past the draws that seem needed, and adds at least as much. */
  private static final double MARGIN = 1.12;

  /** So many of the worst targets are looked at first after a stretch. */
  private static final int WATCHED = 6;

  /** Chains that look set to need over this share of their cap are asked to try harder. */
  private static final double SAFE_SHARE = 2.0 / 3;

  /** Sweeps that try harder are dear, so their cap is at most so many first stretches. */
  private static final int HARDER_STRETCHES = 20;

  private interface Summary {
    Marginal of(Diagnostics diagnostics, float[] draws, int column);
  }

  private final Model model;
  private final ChainPlan plan;
  private final Trace[] traces;
  private final Marginal[] marginals;
  private double seconds;

  private Posterior(Model model, ChainPlan plan) {
    this.model = model;
    this.plan = plan;
    this.traces = new Trace[plan.chains()];
    this.marginals = new Marginal[model.targets() + model.parameters().size()];
  }

  /** Runs the chains. Each has a stream of its own, so the threads make no difference. */
  public static Posterior sample(Model model, ChainPlan plan, UniformRandomProvider random) {
    Posterior posterior = new Posterior(model, plan);
    posterior.run(random);
    return posterior;
  }

  private void run(UniformRandomProvider random) {
    int room = MOST_VALUES / marginals.length / plan.chains();
    if (room < (plan.runsOn() ? LEAST_KEPT : plan.draws())) {
      throw new InputException(
          "%s chains of %s quantities leave room for %s draws each, under the limit of %s stored values. Lower --draws or --chains."
              .formatted(plan.chains(), marginals.length, room, MOST_VALUES));
    }
    List<UniformRandomProvider> streams =
        Stream.<UniformRandomProvider>generate(
                () -> RandomSource.XO_SHI_RO_256_PP.create(random.longs(4).toArray()))
            .limit(plan.chains())
            .toList();
    int warmup = plan.strict() ? model.warmup() : model.leastWarmup();
    onEachChain(c -> traces[c] = new Trace(model, warmup, streams.get(c)));
    sampleUntilConverged(room);
    diagnose(IntStream.range(model.targets(), marginals.length).toArray());
    summarise(
        IntStream.range(0, marginals.length).toArray(),
        (diagnostics, draws, j) ->
            diagnostics.withQuantiles(marginals[j], draws, traces[0].origin(j)));
  }

  private void sampleUntilConverged(int room) {
    int cap = plan.mostDraws();
    int length = Math.min(room, plan.draws());
    int[] missing = {};
    while (true) {
      int wanted = length;
      onEachChain(c -> traces[c].extendTo(wanted));
      boolean last = sweeps() >= cap;
      missing = findMissing(missing, last);
      double shortage = missing.length == 0 ? 0 : marginals[missing[0]].shortage(plan);
      if (shortage <= 1 || !plan.runsOn()) {
        return;
      }
      if (shortage * sweeps() > SAFE_SHARE * cap && startAgainHarder()) {
        cap = (int) Math.min(cap, (long) HARDER_STRETCHES * plan.draws());
        // A longer first stretch is less likely to miss a rare mode that the slow chain has seen.
        length = Math.min(Math.min(room, cap), 2 * plan.draws());
      } else if (last) {
        return;
      } else {
        if (length == room) {
          Arrays.stream(traces).forEach(Trace::thin);
        }
        int most = Math.min(room, (cap - 1) / traces[0].interval() + 1);
        length = (int) Math.min(most, Math.ceil(length * Math.min(2, MARGIN * shortage)));
      }
    }
  }

  /**
   * Returns targets that miss the rule, the worst first. While some of the worst still miss, the
   * others need no look until the last stretch.
   */
  private int[] findMissing(int[] previous, boolean last) {
    int[] missing = last ? new int[0] : missingAmong(previous);
    return missing.length > 0
        ? missing
        : missingAmong(IntStream.range(0, model.targets()).toArray());
  }

  private int[] missingAmong(int[] targets) {
    diagnose(targets);
    return Arrays.stream(targets)
        .filter(j -> marginals[j].shortage(plan) > 1)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -marginals[j].shortage(plan)))
        .limit(WATCHED)
        .mapToInt(j -> j)
        .toArray();
  }

  /** Asks the chains to spend more on each sweep. If they will, their draws so far are dropped. */
  private boolean startAgainHarder() {
    boolean willing = false;
    for (Trace trace : traces) {
      willing |= trace.chain().tryHarder();
    }
    if (willing) {
      Arrays.stream(traces).forEach(Trace::forget);
    }
    return willing;
  }

  private void onEachChain(IntConsumer action) {
    long start = System.nanoTime();
    Workers.forEachIndex(traces.length, plan.threads(), action);
    seconds += (System.nanoTime() - start) / 1e9;
  }

  private void diagnose(int[] columns) {
    summarise(
        columns,
        (diagnostics, draws, j) -> diagnostics.withoutQuantiles(draws, traces[0].origin(j)));
  }

  private void summarise(int[] columns, Summary summary) {
    int threads = Math.min(plan.threads(), columns.length);
    if (threads == 0) {
      return;
    }
    Workers.forEachIndex(
        threads,
        threads,
        thread -> {
          Diagnostics diagnostics = new Diagnostics(plan.chains(), length(), plan.strict());
          float[] joined = new float[traces.length > 1 ? traces.length * length() : 0];
          for (int i = thread; i < columns.length; i += threads) {
            marginals[columns[i]] = summary.of(diagnostics, gather(columns[i], joined), columns[i]);
          }
        });
  }

  /**
   * Returns a quantity's draws, chain after chain, as differences from the first chain's origin.
   */
  private float[] gather(int column, float[] joined) {
    if (traces.length == 1) {
      return traces[0].column(column);
    }
    for (int c = 0; c < traces.length; c++) {
      traces[c].copy(column, traces[0].origin(column), joined, c * length());
    }
    return joined;
  }

  public ChainPlan plan() {
    return plan;
  }

  public List<Marginal> targets() {
    return Arrays.asList(marginals).subList(0, model.targets());
  }

  public Map<String, Marginal> parameters() {
    Map<String, Marginal> named = new LinkedHashMap<>();
    model.parameters().forEach(name -> named.put(name, marginals[model.targets() + named.size()]));
    return named;
  }

  /** Returns a stretch of the quantities of {@link Chain#addMeans}. */
  public double[] means(int from, int count) {
    double[] means = new double[count];
    for (Trace trace : traces) {
      Arrays.setAll(means, j -> means[j] + trace.mean(from + j) / traces.length);
    }
    return means;
  }

  /**
   * Returns the kept draws of a target, or of a parameter counted after them, chain after chain.
   */
  public double[] draws(int column) {
    return ArrayMaths.tabulate(traces.length * length(), i -> draw(i, column));
  }

  /** Returns one of those draws. */
  public double draw(int number, int column) {
    return traces[number / length()].value(number % length(), column);
  }

  /** Returns the targets' joint errors: their means less each kept draw. */
  public JointErrors errors() {
    return JointErrors.of(
        traces.length * length(),
        number -> ArrayMaths.tabulate(model.targets(), j -> marginals[j].mean() - draw(number, j)));
  }

  public List<Chain> chains() {
    return Arrays.stream(traces).map(Trace::chain).toList();
  }

  /** The kept draws of each chain. */
  public int length() {
    return traces[0].length();
  }

  /** The sweeps of each chain after warm-up. */
  public int sweeps() {
    return length() * traces[0].interval();
  }

  /** The wall time of warm-up and sampling. */
  public double seconds() {
    return seconds;
  }

  /** Says how the worst target misses the plan's rule; null if none does. */
  public @Nullable String shortfall() {
    return shortfall(targets(), plan, sweeps());
  }

  /**
   * Says how the worst of some targets, from chains of a length, misses a plan's rule, if it does.
   */
  public static @Nullable String shortfall(List<Marginal> targets, ChainPlan plan, int sweeps) {
    Marginal worst =
        Collections.max(targets, Comparator.comparingDouble(target -> target.shortage(plan)));
    return worst.shortage(plan) <= 1
        ? null
        : String.format(
            Locale.ROOT,
            "not converged after %d draws a chain: the worst target has ESS %.0f and R-hat %.3f",
            sweeps,
            worst.leastEss(),
            worst.rhat());
  }

  /** Returns the targets' means, standard deviations and 95% intervals. */
  public Estimates estimates() {
    return estimates(targets(), shortfall());
  }

  public static Estimates estimates(List<Marginal> rows, @Nullable String shortfall) {
    Function<ToDoubleFunction<Marginal>, double[]> column =
        part -> rows.stream().mapToDouble(part).toArray();
    return new Estimates(column.apply(Marginal::mean), Map.of(), shortfall)
        .with(Estimates.SD, column.apply(Marginal::sd))
        .with(Estimates.LOWER, column.apply(Marginal::lower))
        .with(Estimates.UPPER, column.apply(Marginal::upper));
  }
}
