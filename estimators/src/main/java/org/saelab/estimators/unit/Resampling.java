package org.saelab.estimators.unit;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.saelab.core.Workers;
import org.saelab.estimators.mcmc.Variates;

/**
 * How a bootstrap is run. Each piece of its work has a stream of its own, so threads do not change
 * the answer.
 *
 * @param replicates B, which is 0 for no bootstrap
 * @param progress is told, from any thread, the share of the work that is done
 */
public record Resampling(int replicates, long seed, int threads, DoubleConsumer progress) {
  private static final int MOST_BLOCKS = 256;

  /** Adds one replicate's squared errors. */
  public interface Replicate {
    void addTo(double[] sums, Variates random);
  }

  public Resampling withReplicates(int count) {
    return new Resampling(count, seed, threads, progress);
  }

  /** Returns the stream of one purpose, such as a replicate, in one place, such as a domain. */
  public UniformRandomProvider stream(long purpose, int place) {
    SplitMix64 mixer = new SplitMix64(new SplitMix64(seed + purpose).nextLong() + place);
    long first = mixer.nextLong();
    mixer = new SplitMix64(first);
    return new XoShiRo256PlusPlus(first, mixer.nextLong(), mixer.nextLong(), mixer.nextLong());
  }

  /**
   * Returns the mean over the replicates of some squared errors. They are summed in fixed blocks,
   * in order.
   */
  public double[] mean(int count, Replicate replicate) {
    int blocks = Math.min(replicates, MOST_BLOCKS);
    double[][] sums = new double[blocks][count];
    AtomicInteger done = new AtomicInteger();
    Workers.forEachIndex(
        blocks,
        threads,
        block -> {
          Variates random = new Variates(stream(block, 0));
          for (int b = block; b < replicates; b += blocks) {
            replicate.addTo(sums[block], random);
          }
          progress.accept((double) done.incrementAndGet() / blocks);
        });
    double[] mean = new double[count];
    for (double[] ofBlock : sums) {
      Arrays.setAll(mean, i -> mean[i] + ofBlock[i] / replicates);
    }
    return mean;
  }
}
