package org.saelab.core.display;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Tables that sum columns up by their least, quartiles, mean and greatest value. */
public final class SixNumbers {
  private static final List<String> LABELS =
      List.of("Minimum", "1st quartile", "Median", "Mean", "3rd quartile", "Maximum");

  private final List<DisplayTable.Column> columns = new ArrayList<>();
  private final List<DisplayTable.Row> rows =
      LABELS.stream()
          .map(label -> new DisplayTable.Row(List.of(label), new ArrayList<>()))
          .toList();

  /** Adds a column; its NaNs are left out. */
  public SixNumbers add(String header, int decimals, double[] values) {
    double[] sorted =
        Arrays.stream(values).filter(value -> !Double.isNaN(value)).sorted().toArray();
    double mean = Arrays.stream(sorted).average().orElse(Double.NaN);
    double[] six = {
      at(sorted, 0), at(sorted, 0.25), at(sorted, 0.5), mean, at(sorted, 0.75), at(sorted, 1)
    };
    for (int i = 0; i < six.length; i++) {
      rows.get(i).entries().add(DisplayTable.Entry.of(six[i]));
    }
    columns.add(DisplayTable.Column.plain(header, decimals));
    return this;
  }

  /** Returns the quantile at a share, as the midpoint of the two values around it. */
  private static double at(double[] sorted, double share) {
    double place = share * (sorted.length - 1);
    return sorted.length == 0
        ? Double.NaN
        : (sorted[(int) place] + sorted[(int) Math.ceil(place)]) / 2;
  }

  public DisplayTable table(String name, String title, List<String> notes) {
    return new DisplayTable(name, title, List.of("Statistic"), columns, rows, notes);
  }
}
