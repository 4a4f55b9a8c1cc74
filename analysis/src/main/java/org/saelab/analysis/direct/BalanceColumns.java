package org.saelab.analysis.direct;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saelab.estimators.survey.Stages;
import org.saelab.estimators.survey.Units;
import org.saelab.population.InputException;
import org.saelab.sampling.Balance;
import org.saelab.sampling.DesignKind;
import org.saelab.tables.Batch;
import org.saelab.tables.Table;

/** Keeps each row's balancing columns and probability, for a balanced design's variances. */
final class BalanceColumns {
  private final Table shape;
  private final DesignKind kind;
  private final List<String> names;
  private final boolean isTextbook;
  private final int[] columns;
  private final int probabilityColumn;
  private final DoubleArrayList[] values;
  private final DoubleArrayList probabilities = new DoubleArrayList();
  private final IntArrayList places = new IntArrayList();

  BalanceColumns(Table shape, DesignKind kind, DirectRequest request, int probabilityColumn) {
    this.shape = shape;
    this.kind = kind;
    this.probabilityColumn = probabilityColumn;
    names = request.balance();
    isTextbook = request.isTextbook();
    columns = names.stream().mapToInt(shape::column).toArray();
    values = new DoubleArrayList[columns.length];
    Arrays.setAll(values, j -> new DoubleArrayList());
  }

  IntStream columns() {
    return Arrays.stream(columns);
  }

  /** Takes a row of the first pass. One without weight may lack its values, and is then ignored. */
  void add(Batch batch, int row, int place, double weight) {
    double probability = batch.number(row, probabilityColumn);
    if (probability > 1 + 1e-9) {
      throw batch.error(
          row, probabilityColumn, "the design " + kind + " has no probability above 1");
    }
    boolean isKnown = place != Units.NONE && probability > 0;
    for (int j = 0; j < columns.length; j++) {
      double value = batch.number(row, columns[j]);
      if (!Double.isFinite(value) && weight != 0) {
        throw batch.error(row, columns[j], "the balancing value is missing");
      }
      isKnown &= Double.isFinite(value);
      values[j].add(value);
    }
    probabilities.add(probability);
    places.add(isKnown ? place : Units.NONE);
  }

  /** Checks the columns and gives them to the design, once that is complete. */
  void complete(Stages stages) {
    Balance balance =
        new Balance(
            kind,
            Arrays.stream(values).map(DoubleArrayList::toDoubleArray).toArray(double[][]::new));
    int[] known =
        IntStream.range(0, places.size()).filter(row -> places.getInt(row) != Units.NONE).toArray();
    double[] sizes = Arrays.stream(known).mapToDouble(probabilities::getDouble).toArray();
    try {
      Balance.of(kind, names, balance.of(known).columns(), sizes);
    } catch (InputException e) {
      throw new InputException(shape.name() + ": " + e.getMessage());
    }
    stages.setBalance(balance, probabilities.toDoubleArray(), places.toIntArray(), isTextbook);
  }
}
