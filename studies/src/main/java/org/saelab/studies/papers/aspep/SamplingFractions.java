package org.saelab.studies.papers.aspep;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.saelab.population.census.Government;
import org.saelab.population.census.GovernmentCensus;
import org.saelab.sampling.Sample;
import org.saelab.sampling.StratifiedDesign;

/**
 * Each state's sampled share of the 2012 pairs of government and function (the paper's Figure 1).
 */
final class SamplingFractions {
  private final GovernmentCensus census;
  private final int[] states;
  private final int[] elements;
  private final double[] all;
  private final double[] certain;

  SamplingFractions(GovernmentCensus census, StratifiedDesign design) {
    this.census = census;
    this.states = census.governments().stream().mapToInt(Government::state).toArray();
    this.elements = IntStream.range(0, states.length).map(census.later()::rowCount).toArray();
    this.all = new double[census.states().size()];
    this.certain = new double[all.length];
    for (int unit = 0; unit < states.length; unit++) {
      all[states[unit]] += elements[unit];
    }
    for (int unit : design.certainties()) {
      certain[states[unit]] += elements[unit];
    }
  }

  /** Returns a state's fraction in each of its cells. */
  double[] byCell(Sample sample) {
    double[] sampled = certain.clone();
    for (int h = 0; h < sample.strata(); h++) {
      int count = 0;
      for (int draw = sample.start(h); draw < sample.end(h); draw++) {
        count += elements[sample.unit(draw)];
      }
      if (count > 0) {
        sampled[states[sample.unit(sample.start(h))]] += count;
      }
    }
    int width = census.cellsPerState();
    double[] fractions = new double[all.length * width];
    for (int state = 0; state < all.length; state++) {
      Arrays.fill(fractions, state * width, (state + 1) * width, sampled[state] / all[state]);
    }
    return fractions;
  }
}
