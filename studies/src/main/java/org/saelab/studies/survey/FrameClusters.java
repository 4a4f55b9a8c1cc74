package org.saelab.studies.survey;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.saelab.core.Indices;
import org.saelab.estimators.unit.ClusterSizes;

/**
 * The clusters of a study's sample, which are its PSUs split at the domains' borders. The frame
 * names them too if its column of PSUs has the labels that the design gave.
 */
final class FrameClusters {
  private final Frame frame;

  /** By the frame's unit, its cluster if it is sampled. */
  private final Map<Integer, Integer> ofSampled = new HashMap<>();

  /** By the frame's unit, its cluster as a CensusDomain numbers it; none if they are not named. */
  private final int[] ofUnit;

  private final int count;

  FrameClusters(Frame frame, Sampler.Drawn drawn, IntFunction<String> psus) {
    this.frame = frame;
    int[] units = drawn.sample().entries().units();
    int[] entries = Indices.code(units.length, entry -> units[entry]).firsts();
    Columns.Codes named = frame.roles.psu().map(frame.columns::codes).orElse(Columns.Codes.one(0));
    boolean areNamed =
        frame.roles.psu().isPresent()
            && Arrays.stream(entries).allMatch(e -> named.label(units[e]).equals(psus.apply(e)));
    Indices.Coding clusters =
        Indices.code(
            entries.length,
            i -> {
              int entry = entries[i];
              int unit = units[entry];
              String stratum = areNamed ? frame.strata.label(unit) : drawn.strata().apply(entry);
              return List.of(frame.domainOfUnit[unit], stratum, psus.apply(entry));
            });
    count = clusters.count();
    for (int i = 0; i < entries.length; i++) {
      ofSampled.put(units[entries[i]], clusters.codes()[i]);
    }
    ofUnit = new int[areNamed ? frame.y.length : 0];
    for (int d = 0; areNamed && d < frame.members.length; d++) {
      number(frame.members[d], named);
    }
  }

  private void number(int[] members, Columns.Codes named) {
    Indices.Coding own =
        Indices.code(
            members.length,
            i ->
                (long) frame.strata.ofRow()[members[i]] * ofUnit.length
                    + named.ofRow()[members[i]]);
    int others = 0;
    for (int[] places : Indices.byCode(own.codes(), own.count())) {
      int cluster = -1;
      for (int place : places) {
        cluster = ofSampled.getOrDefault(members[place], cluster);
      }
      if (cluster < 0) {
        cluster -= others++;
      }
      for (int place : places) {
        ofUnit[members[place]] = cluster;
      }
    }
  }

  /** Returns the clusters of some sampled units. */
  int[] ofSampled(int[] units) {
    return Arrays.stream(units).map(unit -> ofSampled.getOrDefault(unit, -1)).toArray();
  }

  boolean areNamed() {
    return ofUnit.length > 0;
  }

  int of(int unit) {
    return ofUnit[unit];
  }

  ClusterSizes sizes() {
    if (!areNamed()) {
      return ClusterSizes.unnamed(frame.members.length);
    }
    ClusterSizes sizes = new ClusterSizes(new double[count], new double[frame.members.length]);
    for (int d = 0; d < frame.members.length; d++) {
      double[] others = new double[frame.members[d].length];
      for (int unit : frame.members[d]) {
        if (ofUnit[unit] >= 0) {
          sizes.ofSampled()[ofUnit[unit]]++;
        } else {
          others[-1 - ofUnit[unit]]++;
        }
      }
      sizes.otherSquares()[d] = Arrays.stream(others).map(size -> size * size).sum();
    }
    return sizes;
  }
}
