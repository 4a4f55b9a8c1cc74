package org.saelab.core.display;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Tables that sum columns up by their least, quartiles, mean and greatest value. */
public final class SixNumbers {
  private static final List<String> LABELS =
      List.of("Minimum", "1st quartile", "Median", "Mean", "3rd quartile", "Maximum");

  private final List<DisplayTable.Column> columns = new ArrayList<>();
  private final List<double[]> summaries = new ArrayList<>();

  /** Adds a column; its NaNs are left out. */
  public SixNumbers add(String header, int decimals, double[] values) {
    double[] sorted =
        Arrays.stream(values).filter(value -> !Double.isNaN(value)).sorted().toArray();
    DoubleUnaryOperator at =
        p ->
            sorted.length == 0
                ? Double.NaN
                : (sorted[(int) (p * (sorted.length - 1))]
                        + sorted[(int) Math.ceil(p * (sorted.length - 1))])
                    / 2;
    columns.add(DisplayTable.Column.plain(header, decimals));
    summaries.add(
        new double[] {
          at.applyAsDouble(0),
          at.applyAsDouble(0.25),
          at.applyAsDouble(0.5),
          Arrays.stream(sorted).average().orElse(Double.NaN),
          at.applyAsDouble(0.75),
          at.applyAsDouble(1)
        });
    return this;
  }

  public DisplayTable table(String name, String title, List<String> notes) {
    return new DisplayTable(
        name,
        title,
        List.of("Statistic"),
        columns,
        IntStream.range(0, LABELS.size())
            .mapToObj(
                i ->
                    new DisplayTable.Row(
                        List.of(LABELS.get(i)),
                        summaries.stream()
                            .map(summary -> DisplayTable.Entry.of(summary[i]))
                            .toList()))
            .toList(),
        notes);
  }
}
