package org.saelab.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Samples each stratum independently. */
public record StratifiedDesign(List<Stratum> strata) {
  public StratifiedDesign {
    strata = List.copyOf(strata);
  }

  public Sample draw(UniformRandomProvider random) {
    return drawEach(List.of(random)).get(0);
  }

  /**
   * Draws a sample with each generator. They are the samples that {@link #draw} gives, but come
   * faster, since a stratum stays in the processor's cache for all of them.
   */
  public List<Sample> drawEach(List<UniformRandomProvider> randoms) {
    int samples = randoms.size();
    Draws draws =
        new Draws(
            samples * strata.stream().mapToInt(stratum -> stratum.design().usualDraws()).sum());
    int[] bounds = new int[strata.size() * samples + 1];
    for (int h = 0; h < strata.size(); h++) {
      draws.members = strata.get(h).members();
      for (int i = 0; i < samples; i++) {
        strata.get(h).design().draw(randoms.get(i), draws);
        bounds[h * samples + i + 1] = draws.size;
      }
    }
    return IntStream.range(0, samples)
        .mapToObj(i -> new Sample(draws.units, draws.weights, bounds, i, samples))
        .toList();
  }

  /** Returns the units that are in every sample. */
  public int[] certainties() {
    return strata.stream().flatMapToInt(stratum -> Arrays.stream(stratum.certainties())).toArray();
  }

  private static final class Draws implements Design.Selection {
    private int[] members = new int[0];
    private int[] units;
    private double[] weights;
    private int size;

    Draws(int capacity) {
      units = new int[capacity];
      weights = new double[capacity];
    }

    @Override
    public void add(int unit, double weight) {
      if (size == units.length) {
        units = Arrays.copyOf(units, 2 * size + 16);
        weights = Arrays.copyOf(weights, units.length);
      }
      units[size] = members[unit];
      weights[size++] = weight;
    }
  }
}
