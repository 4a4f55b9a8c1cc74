package org.saelab.reports.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.display.DisplayTable.Entry;

/** The values, errors or published values of a table's column, unrounded. */
public record NumberColumn(String header, int decimals, double[] values) {
  /**
   * Splits each column of figures into its values, and any errors and published values.
   *
   * @param ofErrors follows the header of a column of errors
   * @param ofPublished follows that of the published values
   */
  public static List<NumberColumn> of(DisplayTable table, String ofErrors, String ofPublished) {
    List<NumberColumn> all = new ArrayList<>();
    for (int c = 0; c < table.columns().size(); c++) {
      all.add(part(table, c, "", Entry::value));
      for (NumberColumn part :
          List.of(
              part(table, c, ofErrors, Entry::mcse),
              part(table, c, ofPublished, Entry::published))) {
        if (!Arrays.stream(part.values).allMatch(Double::isNaN)) {
          all.add(part);
        }
      }
    }
    return all;
  }

  private static NumberColumn part(
      DisplayTable table, int at, String suffix, ToDoubleFunction<Entry> part) {
    DisplayTable.Column column = table.columns().get(at);
    double[] values =
        table.rows().stream()
            .mapToDouble(row -> column.format().scale() * part.applyAsDouble(row.entries().get(at)))
            .toArray();
    return new NumberColumn(column.header().keys() + suffix, column.format().decimals(), values);
  }
}
