package org.saelab.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.saelab.core.Indices;
import org.saelab.population.InputException;
import org.saelab.sampling.geometry.OrthonormalBasis;

/**
 * The columns that a design balances its sample on, or spreads it over.
 *
 * @param columns by column and then unit
 */
public record Balance(DesignKind kind, double[][] columns) {
  /**
   * Checks the columns of a whole frame, and refuses collinear ones. A column that only repeats the
   * sizes is allowed. So is one that adds nothing within some stratum, where the design ignores it.
   *
   * @param sizes by unit; all 1 for equal probabilities
   */
  public static Balance of(
      DesignKind kind, List<String> names, double[][] columns, double[] sizes) {
    double[] ones = new double[sizes.length];
    Arrays.fill(ones, 1);
    double[] given = kind == DesignKind.CUBE ? sizes : ones;
    OrthonormalBasis all = spanning(ones, List.of(given));
    OrthonormalBasis named = new OrthonormalBasis(ones);
    for (int j = 0; j < columns.length; j++) {
      if (!Arrays.stream(columns[j]).allMatch(Double::isFinite)) {
        throw new InputException(
            "the balancing column '" + names.get(j) + "' has a missing or infinite value.");
      }
      boolean isNew = all.add(columns[j]);
      boolean isNewAmongNamed = named.add(columns[j]);
      boolean isConstant = !spanning(ones, List.of(ones)).add(columns[j]);
      boolean repeatsSizes = isNewAmongNamed && !spanning(ones, List.of(given)).add(columns[j]);
      // A frame of very few units has no room for another independent column.
      if (!isNew && !isConstant && !repeatsSizes && all.size() < sizes.length) {
        throw collinear(names, columns, j, given, ones);
      }
    }
    return new Balance(kind, columns);
  }

  /** Returns the columns of some units. */
  public Balance of(int[] units) {
    return new Balance(kind, pick(columns, units));
  }

  /**
   * Returns an orthonormal basis of the cube method's x / π, in which x is π and then the columns.
   * The probabilities and weights are those of the given units, in their order.
   */
  public OrthonormalBasis expanded(int[] units, double[] probabilities, double[] weights) {
    OrthonormalBasis basis = new OrthonormalBasis(weights);
    double[] ones = new double[units.length];
    Arrays.fill(ones, 1);
    basis.adopt(ones);
    double[] inverses = new double[units.length];
    for (int k = 0; k < inverses.length; k++) {
      inverses[k] = 1 / probabilities[k];
    }
    for (double[] column : columns) {
      double[] ratios = new double[units.length];
      for (int k = 0; k < ratios.length; k++) {
        ratios[k] = column[units[k]] * inverses[k];
      }
      basis.adopt(ratios);
    }
    return basis;
  }

  static double[][] pick(double[][] columns, int[] units) {
    return Arrays.stream(columns).map(x -> Indices.pick(x, units)).toArray(double[][]::new);
  }

  private static OrthonormalBasis spanning(double[] weights, List<double[]> columns) {
    OrthonormalBasis basis = new OrthonormalBasis(weights);
    columns.forEach(basis::add);
    return basis;
  }

  /** Names the earlier columns without which a dependent one would not be so. */
  private static InputException collinear(
      List<String> names, double[][] columns, int dependent, double[] given, double[] ones) {
    List<double[]> earlier = new ArrayList<>(List.of(given));
    earlier.addAll(Arrays.asList(columns).subList(0, dependent));
    List<String> needed = new ArrayList<>();
    for (int j = 0; j <= dependent; j++) {
      double[] tried = earlier.set(j, new double[ones.length]);
      if (spanning(ones, earlier).add(columns[dependent])) {
        earlier.set(j, tried);
        boolean areEqual = Arrays.equals(given, ones);
        needed.add(j > 0 ? "'" + names.get(j - 1) + "'" : areEqual ? "a constant" : "the sizes");
      }
    }
    return new InputException(
        "the balancing columns are collinear: '%s' is a linear combination of %s. Leave it out."
            .formatted(names.get(dependent), String.join(" and ", needed)));
  }
}
