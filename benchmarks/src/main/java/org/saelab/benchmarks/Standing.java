package org.saelab.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A contest's rates over its rounds.
 *
 * @param note why a side is missing; blank if neither is
 */
record Standing(Contest contest, double[] ours, double[] peer, String note) {
  /** The sides take turns, so that a change in the machine's load falls on both. */
  static Standing of(Contest contest, int rounds, boolean withPeer) {
    double[] ours = DoubleStream.generate(() -> Double.NaN).limit(rounds).toArray();
    double[] peer = ours.clone();
    String note = withPeer ? "" : "the peer was not asked for";
    String doubt = "";
    for (int round = 0; round < rounds; round++) {
      try {
        ours[round] = contest.ours().applyAsDouble(round + 1);
        if (note.isEmpty()) {
          peer[round] = contest.peer().applyAsDouble(round + 1);
        }
      } catch (Contest.Rough e) {
        peer[round] = e.rate;
        doubt = String.valueOf(e.getMessage());
      } catch (Contest.Unavailable e) {
        note = String.valueOf(e.getMessage()).replaceAll("^saelab: |\\.$", "");
      }
    }
    return new Standing(contest, ours, peer, note.isEmpty() ? doubt : note);
  }

  /** The medians of saelab, the peer and their ratio; the least and greatest ratio; the target. */
  List<Double> figures() {
    double[] ratios =
        IntStream.range(0, ours.length).mapToDouble(i -> ours[i] / peer[i]).sorted().toArray();
    return List.of(
        median(ours),
        median(peer),
        median(ratios),
        ratios[0],
        ratios[ratios.length - 1],
        contest.target());
  }

  private static double median(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
