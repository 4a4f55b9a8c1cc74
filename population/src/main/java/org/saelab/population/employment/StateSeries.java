package org.saelab.population.employment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;

/**
 * Monthly openings and employment of states, over a lagged year and then the twelve months studied.
 *
 * @param regions each state's region, from 0
 * @param employment and openings: by state, then month. Openings are null where they are to be
 *     generated.
 */
public record StateSeries(
    List<String> states, int[] regions, double[][] employment, double @Nullable [][] openings) {
  /** The months of a series: the lagged year and the year studied. */
  public static final int MONTHS = 24;

  private static final List<String> CENSUS_REGIONS =
      List.of(
          "CT ME MA NH RI VT NJ NY PA",
          "IL IN MI OH WI IA KS MN MO NE ND SD",
          "DE DC FL GA MD NC SC VA WV AL KY MS TN AR LA OK TX PR",
          "AZ CO ID MT NV NM UT WY AK CA HI OR WA");

  /** Returns 50 states whose employment runs from 300,000 to 12 million, evenly on a log scale. */
  public static StateSeries generated() {
    int count = 50;
    List<String> states = new ArrayList<>();
    double[][] employment = new double[count][MONTHS];
    for (int s = 0; s < count; s++) {
      states.add(String.format(Locale.ROOT, "S%02d", s + 1));
      for (int t = 0; t < MONTHS; t++) {
        employment[s][t] =
            3e5 * Math.pow(40, s / (count - 1.0)) * Math.exp(0.001 * (s % 5 - 1) * t);
      }
    }
    int[] regions = IntStream.range(0, count).map(s -> s % 4).toArray();
    return new StateSeries(List.copyOf(states), regions, employment, null);
  }

  /** Reads the last 24 months of a file. The rate is 100 × openings / (employment + openings). */
  public static StateSeries read(Path file, TableReader reader) {
    List<String> headers = List.of("state", "year", "month", "openings", "openings_rate");
    Table table = reader.readMain(file, headers);
    int[] columns = headers.stream().mapToInt(table::column).toArray();
    List<double[]> values = IntStream.range(1, 5).mapToObj(c -> table.amounts(columns[c])).toList();
    int[] times =
        IntStream.range(0, table.rowCount())
            .map(row -> (int) (12 * values.get(0)[row] + values.get(1)[row] - 1))
            .toArray();
    int first = Arrays.stream(times).max().orElse(0) - MONTHS + 1;
    IntFunction<String> code = row -> table.code(row, columns[0]).toUpperCase(Locale.ROOT);
    List<String> states =
        IntStream.range(0, times.length).mapToObj(code).distinct().sorted().toList();
    double[][] employment = new double[states.size()][MONTHS];
    double[][] openings = new double[states.size()][MONTHS];
    for (int row = 0; row < times.length; row++) {
      int state = states.indexOf(code.apply(row));
      double rate = values.get(3)[row];
      if (region(code.apply(row)) < 0) {
        throw table.error(
            row,
            columns[0],
            "'" + table.text(row, columns[0]) + "' is not the postal code of a state");
      }
      if (times[row] >= first) {
        if (!(rate > 0 && rate < 100 && values.get(2)[row] > 0)
            || openings[state][times[row] - first] > 0) {
          throw table.error(
              row, columns[4], "the month is a duplicate, or its openings or rate are impossible");
        }
        openings[state][times[row] - first] = values.get(2)[row];
        employment[state][times[row] - first] = values.get(2)[row] * (100 / rate - 1);
      }
    }
    for (int state = 0; state < states.size(); state++) {
      if (Arrays.stream(openings[state]).anyMatch(value -> value == 0)) {
        throw new InputException(
            file + ": " + states.get(state) + " lacks some of the last " + MONTHS + " months.");
      }
    }
    if (states.size() < 3) {
      throw new InputException(file + ": at least three states are needed.");
    }
    List<Integer> present = states.stream().map(StateSeries::region).distinct().sorted().toList();
    return new StateSeries(
        states,
        states.stream().mapToInt(state -> present.indexOf(region(state))).toArray(),
        employment,
        openings);
  }

  private static int region(String state) {
    return IntStream.range(0, 4)
        .filter(r -> List.of(CENSUS_REGIONS.get(r).split(" ", -1)).contains(state))
        .findFirst()
        .orElse(-1);
  }
}
