package org.saelab.sampling;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A part of the population that is sampled on its own.
 *
 * @param name what messages call it
 * @param members the population's index of each unit that the design may draw
 * @param design the design, whose unit k is {@code members[k]}
 * @param certainties the units in every sample: those set aside beforehand, and the design's own
 */
public record Stratum(String name, int[] members, Design design, int[] certainties) {
  /** Takes some units beforehand, and samples the members. */
  public static Stratum of(String name, int[] setAside, int[] members, Design design) {
    IntStream own =
        IntStream.range(0, members.length).filter(design::isCertain).map(k -> members[k]);
    return new Stratum(
        name, members, design, IntStream.concat(Arrays.stream(setAside), own).sorted().toArray());
  }

  /** Takes every unit. */
  public static Stratum census(String name, int[] units) {
    return of(name, units, new int[0], (random, selection) -> {});
  }

  /** Returns the members that are not certainties. */
  public int[] uncertain() {
    return IntStream.range(0, members.length)
        .filter(k -> !design.isCertain(k))
        .map(k -> members[k])
        .toArray();
  }
}
