package org.saelab.estimators.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.population.InputException;

/**
 * Named covariates.
 *
 * @param values row by row
 */
public record DesignMatrix(List<String> names, int rows, double[] values) {
  /** The name of the column of ones, which comes first where there is one. */
  public static final String INTERCEPT = "(intercept)";

  /** A column is redundant if less than this share of its length is its own. */
  private static final double REDUNDANT = 1e-6;

  /** Binds columns, in the order of the map, after a column of ones if that is asked for. */
  public static DesignMatrix of(int rows, boolean intercept, Map<String, double[]> columns) {
    List<String> names =
        Stream.concat(intercept ? Stream.of(INTERCEPT) : Stream.empty(), columns.keySet().stream())
            .toList();
    double[] values = new double[rows * names.size()];
    for (int j = 0; j < names.size(); j++) {
      double[] column = columns.get(names.get(j));
      for (int row = 0; row < rows; row++) {
        values[row * names.size() + j] = column == null ? 1 : column[row];
      }
    }
    return new DesignMatrix(names, rows, values);
  }

  public int width() {
    return names.size();
  }

  public boolean hasIntercept() {
    return !names.isEmpty() && names.get(0).equals(INTERCEPT);
  }

  public double get(int row, int column) {
    return values[row * names.size() + column];
  }

  public double[] row(int row) {
    return Arrays.copyOfRange(values, row * width(), (row + 1) * width());
  }

  public double[] column(int column) {
    return ArrayMaths.tabulate(rows, row -> get(row, column));
  }

  public double[][] columns() {
    return IntStream.range(0, width()).mapToObj(this::column).toArray(double[][]::new);
  }

  /** Returns x'β for a row. */
  public double dot(int row, double[] coefficients) {
    return dot(row, coefficients, 0);
  }

  /** Returns x'β for a row, with the β that starts at a place in an array. */
  public double dot(int row, double[] coefficients, int first) {
    int width = names.size();
    double sum = 0;
    for (int j = 0; j < width; j++) {
      sum += values[row * width + j] * coefficients[first + j];
    }
    return sum;
  }

  public DesignMatrix select(int[] chosen) {
    double[] kept = new double[chosen.length * width()];
    for (int i = 0; i < chosen.length; i++) {
      System.arraycopy(values, chosen[i] * width(), kept, i * width(), width());
    }
    return new DesignMatrix(names, chosen.length, kept);
  }

  /** Adds w x x' of a row to the lower triangle of a matrix, and w y x to a vector. */
  public void accumulate(int row, double weight, double y, double[] matrix, double[] vector) {
    int width = names.size();
    for (int j = 0; j < width; j++) {
      double weighted = weight * values[row * width + j];
      if (weighted != 0) {
        vector[j] += weighted * y;
        for (int k = 0; k <= j; k++) {
          matrix[j * width + k] += weighted * values[row * width + k];
        }
      }
    }
  }

  /** Returns the first column that the columns before it reproduce, or -1, by Gram-Schmidt. */
  public int firstRedundant() {
    List<double[]> basis = new ArrayList<>();
    for (int j = 0; j < width(); j++) {
      double[] column = column(j);
      if (j > 0 && hasIntercept() && rows > 0) {
        // A far origin must not make a column look like the intercept.
        double first = column[0];
        Arrays.setAll(column, row -> column[row] - first);
      }
      double before = Math.sqrt(ArrayMaths.dot(column, column));
      for (double[] unit : basis) {
        ArrayMaths.add(column, -ArrayMaths.dot(column, unit), unit);
      }
      double length = Math.sqrt(ArrayMaths.dot(column, column));
      if (!(length > REDUNDANT * before)) {
        return j;
      }
      basis.add(Arrays.stream(column).map(value -> value / length).toArray());
    }
    return -1;
  }

  /** Returns the columns but the intercept, by name. */
  public Map<String, double[]> slopeColumns() {
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (int j = hasIntercept() ? 1 : 0; j < width(); j++) {
      columns.put(names.get(j), column(j));
    }
    return columns;
  }

  /** Drops each covariate that those before it reproduce in some rows. */
  public DesignMatrix withoutRedundant(int[] among) {
    int redundant = select(among).firstRedundant();
    Map<String, double[]> columns = slopeColumns();
    return redundant < 0 || columns.remove(names.get(redundant)) == null
        ? this
        : of(rows, hasIntercept(), columns).withoutRedundant(among);
  }

  /** Refuses a regression on the given rows that has no unique answer. */
  public void requireEstimable(int[] sampled) {
    if (sampled.length <= width()) {
      throw new InputException(
          "too few usable rows: %s sampled domains for %s coefficients; at least %s are needed."
              .formatted(sampled.length, width(), width() + 1));
    }
    select(sampled).requireIndependent("among the sampled domains");
  }

  /** Refuses a covariate that those before it reproduce, and says in which rows. */
  public void requireIndependent(String where) {
    int redundant = firstRedundant();
    if (redundant >= 0) {
      throw new InputException(
          "the covariate '%s' is redundant: %s it is a linear combination of the columns before it. Leave it out."
              .formatted(names.get(redundant), where));
    }
  }

  public DesignMatrix withoutIntercept() {
    return !hasIntercept()
        ? this
        : new DesignMatrix(
            names.subList(1, width()),
            rows,
            IntStream.range(0, values.length)
                .filter(i -> i % width() > 0)
                .mapToDouble(i -> values[i])
                .toArray());
  }
}
