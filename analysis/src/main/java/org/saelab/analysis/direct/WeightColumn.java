package org.saelab.analysis.direct;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.saelab.analysis.design.WeightTally;
import org.saelab.population.InputException;
import org.saelab.tables.Batch;
import org.saelab.tables.Table;

/**
 * Reads a survey file's weights, or makes them from its probabilities, and warns of those that look
 * wrong.
 */
final class WeightColumn {
  /** With fewer rows, a weight can be the sum of the others by chance. */
  private static final int FEWEST_FOR_TOTAL = 6;

  private final Table shape;
  private final int weightColumn;
  private final int probabilityColumn;
  private final boolean allowsNegative;
  private final WeightTally tally = new WeightTally();
  private long negative;
  private int firstNegativeLine;
  private long belowOne;
  private long probabilitiesAboveOne;
  private double greatest;
  private int greatestLine;
  private int firstLine;
  private int lastLine;

  WeightColumn(Table shape, String weight, @Nullable String probability, boolean allowsNegative) {
    if (weight.isEmpty() && probability == null) {
      throw new InputException(
          "name the weights with --weight, or the probabilities with --probability.");
    }
    this.shape = shape;
    this.allowsNegative = allowsNegative;
    weightColumn = weight.isEmpty() ? -1 : shape.column(weight);
    probabilityColumn = probability == null ? -1 : shape.column(probability);
  }

  /** Returns the column from which the weights come. */
  int column() {
    return weightColumn >= 0 ? weightColumn : probabilityColumn;
  }

  int probabilityColumn() {
    return probabilityColumn;
  }

  /** Returns a row's weight, on any thread; NaN if it is missing. */
  double read(Batch batch, int row) {
    double weight =
        weightColumn < 0
            ? 1 / batch.number(row, probabilityColumn)
            : batch.number(row, weightColumn);
    if (probabilityColumn >= 0
        && weight != 0
        && !Double.isNaN(weight)
        && !(batch.number(row, probabilityColumn) > 0)) {
      throw batch.error(row, probabilityColumn, "a sampled unit needs a probability above 0");
    }
    if (weight < 0 && !allowsNegative) {
      throw batch.error(
          row, weightColumn, "the weight is negative, and then there is no quantile or Gini index");
    }
    return weight;
  }

  /** Takes a row of the first pass into account, for the checks that follow it. */
  void tally(double weight, Batch batch, int row) {
    if (weight < 0 && negative++ == 0) {
      firstNegativeLine = batch.line(row);
    }
    tally.add(weight);
    lastLine = batch.line(row);
    firstLine = firstLine == 0 ? lastLine : firstLine;
    if (weight > greatest) {
      greatest = weight;
      greatestLine = lastLine;
    }
    belowOne += weight > 0 && weight < 1 ? 1 : 0;
    probabilitiesAboveOne +=
        weight != 0 && probabilityColumn >= 0 && batch.number(row, probabilityColumn) > 1 + 1e-9
            ? 1
            : 0;
  }

  /** Tells whether too many weights are below 1 for them to be counts of the population. */
  boolean areOftenBelowOne() {
    return belowOne > 0.05 * tally.rows();
  }

  boolean areRelative() {
    return tally.areRelative();
  }

  /**
   * Warns of what the first pass has shown. Replicate weights and --fpc can hold certainties
   * themselves.
   */
  void check(boolean knowsCertainties, Consumer<String> warnings) {
    if (tally.rows() >= FEWEST_FOR_TOTAL
        && (greatestLine == firstLine || greatestLine == lastLine)
        && Math.abs(tally.total() / greatest - 2) < 1e-5) {
      throw new InputException(
          "%s, row %s: its weight is the sum of all the others, so it is a row of totals and no unit. Remove it."
              .formatted(shape.name(), greatestLine));
    }
    if (probabilitiesAboveOne > 0) {
      String found =
          "%s: %s of the probabilities in '%s' are above 1"
              .formatted(
                  shape.name(), probabilitiesAboveOne, shape.headers().get(probabilityColumn));
      if (weightColumn < 0) {
        throw new InputException(
            found
                + ". If the column holds weights, name it with --weight. If it holds expected"
                + " numbers of draws, give --weight as well.");
      }
      warnings.accept(
          found
              + ". They are taken as expected numbers of draws with replacement, and not as"
              + " certainties.");
    } else if (belowOne == tally.rows() && belowOne > 0) {
      warnings.accept(
          "%s: every weight in '%s' is below 1. If these are probabilities, name them with --probability instead."
              .formatted(shape.name(), shape.headers().get(column())));
    }
    if (negative > 0) {
      warnings.accept(
          "%s, row %s, column '%s': the weight is negative, and is used as it stands%s."
              .formatted(
                  shape.name(),
                  firstNegativeLine,
                  shape.headers().get(column()),
                  negative > 1 ? "; the column has " + negative + " such weights" : ""));
    }
    if (probabilityColumn < 0 && !knowsCertainties) {
      tally.warnOfCertainties(shape, column(), warnings);
    }
  }
}
