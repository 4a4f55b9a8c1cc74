package org.saelab.studies.papers.jolts;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.survey.totals.HotDeck;
import org.saelab.population.employment.MonthlyGenerator;

/**
 * The synthetic predictor of Savitsky, Gershunskaya and Crankshaw, section 4.1, for one month: each
 * record of the census of a year before gets the openings per job of a donor from the {@link
 * HotDeck}, and the records are summed by state.
 *
 * @param openings each state's imputed openings
 * @param fallbackShares each state's share of records whose own cell had no donor
 */
public record ImputedOpenings(double[] openings, double[] fallbackShares) {
  private static final int YEAR = 12;
  private static final int FALLING = 0;
  private static final int LEVEL = 1;
  private static final int RISING = 2;
  private static final int TRENDS = 3;

  /** Employment that moves by less than this share in a month is level. */
  private static final double LEVEL_CHANGE = 0.005;

  /**
   * Imputes a month of the year studied, from 0.
   *
   * @param donors the sampled units, whose openings alone are read
   */
  public static ImputedOpenings of(
      MonthlyGenerator.Population population,
      int states,
      int[] donors,
      int month,
      UniformRandomProvider random) {
    int[] cells = new int[donors.length];
    double[] ratios = new double[donors.length];
    for (int i = 0; i < donors.length; i++) {
      cells[i] = cell(population, donors[i], YEAR + month);
      ratios[i] =
          population.openings()[month][donors[i]]
              / population.employment()[YEAR + month][donors[i]];
    }
    HotDeck deck =
        new HotDeck(TRENDS, MonthlyGenerator.INDUSTRIES, MonthlyGenerator.CLASSES, cells, ratios);
    double[] openings = new double[states];
    double[] fallbacks = new double[states];
    double[] records = new double[states];
    for (int unit = 0; unit < population.cells().length; unit++) {
      int cell = cell(population, unit, month);
      int state = population.state(unit);
      openings[state] += deck.draw(cell, random) * population.employment()[month][unit];
      fallbacks[state] += deck.isEmpty(cell) ? 1 : 0;
      records[state]++;
    }
    Arrays.setAll(fallbacks, state -> fallbacks[state] / records[state]);
    return new ImputedOpenings(openings, fallbacks);
  }

  /** The trend is the change since the month before; the first month takes that to the next. */
  private static int cell(MonthlyGenerator.Population population, int unit, int month) {
    int later = Math.max(1, month);
    double change =
        population.employment()[later][unit] / population.employment()[later - 1][unit] - 1;
    int trend = change < -LEVEL_CHANGE ? FALLING : change > LEVEL_CHANGE ? RISING : LEVEL;
    int industry = population.industries()[unit];
    int sizeClass = population.cells()[unit] % MonthlyGenerator.CLASSES;
    return (trend * MonthlyGenerator.INDUSTRIES + industry) * MonthlyGenerator.CLASSES + sizeClass;
  }
}
