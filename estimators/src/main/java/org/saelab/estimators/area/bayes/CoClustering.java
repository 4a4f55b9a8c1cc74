package org.saelab.estimators.area.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.saelab.estimators.mcmc.Chain;
import org.saelab.estimators.mcmc.Posterior;

/**
 * Which sampled domains FHSC puts together, in terms that do not depend on the clusters' labels.
 */
public final class CoClustering {
  private final List<byte[]> partitions = new ArrayList<>();
  private final int clusters;
  private final byte[] central;

  /** Takes the labellings that the chains of an FHSC fit have kept. */
  public CoClustering(FayHerriotModel model, Posterior posterior) {
    clusters = model.options.clusters();
    for (Chain chain : posterior.chains()) {
      FayHerriotChain own = (FayHerriotChain) chain;
      partitions.addAll(
          Arrays.asList(own.partitions)
              .subList(0, Math.min(own.partitionCount, own.partitions.length)));
    }
    int stride = Math.max(1, partitions.size() / 40);
    central =
        IntStream.range(0, partitions.size() / stride)
            .mapToObj(i -> partitions.get(i * stride))
            .map(partition -> Map.entry(partition, loss(partition)))
            .min(Map.Entry.comparingByValue())
            .orElseThrow()
            .getKey();
  }

  /**
   * Returns the labelling that disagrees with the others on the fewest pairs (Dahl 2006), numbered
   * from the largest cluster down.
   */
  public int[] partition() {
    int[][] own = crossTable(central, central);
    List<Integer> bySize =
        IntStream.range(0, central.length)
            .mapToObj(i -> (int) central[i])
            .distinct()
            .sorted(Comparator.comparingInt(k -> -own[k][k]))
            .toList();
    return IntStream.range(0, central.length)
        .map(i -> 1 + bySize.indexOf((int) central[i]))
        .toArray();
  }

  /**
   * Returns each domain's mean chance of sharing a cluster with another member of its own in {@link
   * #partition}.
   */
  public double[] cohesion() {
    double[] shares = new double[central.length];
    int[][] own = crossTable(central, central);
    for (byte[] partition : partitions) {
      int[][] table = crossTable(central, partition);
      Arrays.setAll(
          shares,
          i ->
              shares[i]
                  + (table[central[i]][partition[i]] - 1.0)
                      / (own[central[i]][central[i]] - 1)
                      / partitions.size());
    }
    return shares;
  }

  /** Returns the posterior chance that two sampled domains share a cluster. */
  public double together(int first, int second) {
    return partitions.stream().filter(partition -> partition[first] == partition[second]).count()
        / (double) partitions.size();
  }

  private double loss(byte[] partition) {
    return pairs(partition, partition)
        - 2 * partitions.stream().mapToDouble(other -> pairs(partition, other)).average().orElse(0);
  }

  private double pairs(byte[] first, byte[] second) {
    return Arrays.stream(crossTable(first, second))
        .flatMapToInt(Arrays::stream)
        .mapToDouble(count -> (double) count * count)
        .sum();
  }

  private int[][] crossTable(byte[] first, byte[] second) {
    int[][] table = new int[clusters][clusters];
    for (int i = 0; i < first.length; i++) {
      table[first[i]][second[i]]++;
    }
    return table;
  }
}
