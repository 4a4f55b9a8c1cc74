package org.saelab.sampling;

import java.util.stream.IntStream;

/** The units that a stratified design drew, stratum by stratum, without its certainties. */
public final class Sample {
  private final int[] units;
  private final double[] weights;
  private final int[] bounds;
  private final int index;
  private final int samples;

  /** Samples drawn together share arrays, which are in order of stratum and then of sample. */
  Sample(int[] units, double[] weights, int[] bounds, int index, int samples) {
    this.units = units;
    this.weights = weights;
    this.bounds = bounds;
    this.index = index;
    this.samples = samples;
  }

  public int strata() {
    return (bounds.length - 1) / samples;
  }

  /** Returns the number of the stratum's first draw. */
  public int start(int stratum) {
    return bounds[stratum * samples + index];
  }

  /** Returns the number after the stratum's last draw. */
  public int end(int stratum) {
    return bounds[stratum * samples + index + 1];
  }

  /** Returns the numbers of all the draws. */
  public IntStream draws() {
    return IntStream.range(0, strata())
        .flatMap(stratum -> IntStream.range(start(stratum), end(stratum)));
  }

  /** Returns the drawn unit's index in the population. */
  public int unit(int draw) {
    return units[draw];
  }

  public double weight(int draw) {
    return weights[draw];
  }
}
