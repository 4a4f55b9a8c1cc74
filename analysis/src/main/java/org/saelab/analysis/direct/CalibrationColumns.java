package org.saelab.analysis.direct;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saelab.estimators.survey.SparseRows;
import org.saelab.tables.Batch;
import org.saelab.tables.Table;

/**
 * Reads each row's values of the variables that have known totals. Rows come in the file's order.
 */
final class CalibrationColumns {
  final IntArrayList lines = new IntArrayList();

  /** Each row's id, if the file has such a column. */
  final List<String> ids = new ArrayList<>();

  /** The rows that lack one of the values, and so lose their weight. */
  final BitSet incomplete = new BitSet();

  private final CalibrationTotals totals;
  private final int idColumn;
  private final int weightColumn;
  private final IntArrayList places = new IntArrayList();
  private final DoubleArrayList values = new DoubleArrayList();

  CalibrationColumns(CalibrationTotals totals, Table shape, int weightColumn) {
    this.totals = totals;
    this.weightColumn = weightColumn;
    idColumn = shape.find("id");
  }

  IntStream columns() {
    return IntStream.concat(
        IntStream.of(idColumn).filter(column -> column >= 0),
        totals.margins.stream().flatMapToInt(margin -> Arrays.stream(margin.columns())));
  }

  void add(Batch batch, int row, double weight) {
    if (weight < 0) {
      throw batch.error(row, weightColumn, "the weight is negative, so it cannot be calibrated");
    }
    for (CalibrationTotals.Margin margin : totals.margins) {
      int place = 0;
      double value = 0;
      if (weight > 0 && isComplete(batch, row, margin)) {
        place = place(batch, row, margin);
        value =
            margin.isFactor() || margin.columns().length == 0
                ? 1
                : batch.number(row, margin.columns()[0]);
      }
      places.add(place);
      values.add(value);
    }
    lines.add(batch.line(row));
    if (idColumn >= 0) {
      ids.add(batch.text(row, idColumn));
    }
  }

  private boolean isComplete(Batch batch, int row, CalibrationTotals.Margin margin) {
    for (int column : margin.columns()) {
      if (margin.isFactor()
          ? batch.isMissing(row, column) && !margin.places().containsKey(codes(batch, row, margin))
          : Double.isNaN(batch.number(row, column))) {
        batch.requireDroppable(row, column, "the value is missing");
        incomplete.set(lines.size());
        return false;
      }
    }
    return true;
  }

  private int place(Batch batch, int row, CalibrationTotals.Margin margin) {
    List<String> codes = margin.isFactor() ? codes(batch, row, margin) : List.of();
    Integer place = margin.places().get(codes);
    if (place == null) {
      String level = String.join(":", codes);
      throw batch.error(
          row,
          margin.columns()[0],
          "%s has no total for the level '%s' of '%s'. Its levels are %s"
              .formatted(
                  totals.file,
                  level,
                  margin.name(),
                  margin.places().keySet().stream()
                      .map(known -> String.join(":", known))
                      .sorted()
                      .limit(25)
                      .collect(Collectors.joining(", "))));
    }
    return place;
  }

  private static List<String> codes(Batch batch, int row, CalibrationTotals.Margin margin) {
    String[] codes = new String[margin.columns().length];
    Arrays.setAll(codes, i -> batch.text(row, margin.columns()[i]));
    return Arrays.asList(codes);
  }

  SparseRows rows() {
    return new SparseRows(
        totals.totals.length, totals.margins.size(), places.toIntArray(), values.toDoubleArray());
  }
}
