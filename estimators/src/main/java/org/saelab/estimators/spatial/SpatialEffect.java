package org.saelab.estimators.spatial;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.sparse.Elimination;
import org.saelab.estimators.algebra.sparse.SparseFactor;
import org.saelab.estimators.algebra.sparse.SparsePattern;

/**
 * Simultaneously autoregressive (SAR) area effects: u = ρ W u + ε, so C = (1 − ρW)'(1 − ρW). W is
 * the 0/1 matrix of neighbours with each row divided by its sum, and an island's row is zero.
 * Without any neighbours the effects are independent.
 *
 * <p>W has the eigenvalues of the symmetric S, whose entries are 1 / √(degree × degree), so log |C|
 * = 2 log |1 − ρS| comes from a far sparser factor than that of C.
 */
final class SpatialEffect implements Effect {
  private final Elimination ofAreas;
  private final Elimination ofLinks;
  private final int fieldCells;

  // 1, W + W' and W'W on the areas' pattern, with which the field's own begins.
  private final double[] identity;
  private final double[] linear;
  private final double[] quadratic;

  // 1 and S on the pattern of the links.
  private final double[] linkIdentity;
  private final double[] symmetric;

  SpatialEffect(int[][] neighbours, Elimination ofAreas, int fieldCells) {
    this.ofAreas = ofAreas;
    this.fieldCells = fieldCells;
    SparsePattern areas = ofAreas.pattern();
    SparsePattern links = links(neighbours).build();
    ofLinks = Elimination.of(links);
    identity = new double[areas.cells()];
    linear = new double[areas.cells()];
    quadratic = new double[areas.cells()];
    linkIdentity = new double[links.cells()];
    symmetric = new double[links.cells()];
    for (int area = 0; area < neighbours.length; area++) {
      int[] own = neighbours[area];
      identity[areas.diagonal(area)] = 1;
      linkIdentity[links.diagonal(area)] = 1;
      for (int a = 0; a < own.length; a++) {
        linear[areas.cell(area, own[a])] += 1.0 / own.length;
        symmetric[links.cell(area, own[a])] =
            1 / Math.sqrt((double) own.length * neighbours[own[a]].length);
        for (int b = 0; b <= a; b++) {
          quadratic[areas.cell(own[a], own[b])] += 1 / ((double) own.length * own.length);
        }
      }
    }
  }

  /** Starts a pattern with a cell for each pair of neighbours. */
  static SparsePattern.Builder links(int[][] neighbours) {
    SparsePattern.Builder links = new SparsePattern.Builder(neighbours.length);
    for (int area = 0; area < neighbours.length; area++) {
      for (int other : neighbours[area]) {
        links.add(area, other);
      }
    }
    return links;
  }

  @Override
  public int count() {
    return ofAreas.pattern().size();
  }

  @Override
  public boolean isCorrelated() {
    return identity.length > count();
  }

  @Override
  public Shape shape(double rho) {
    SparseFactor factor = new SparseFactor(ofLinks, ArrayMaths.plus(linkIdentity, -rho, symmetric));
    return new Shape(
        Arrays.copyOf(matrix(rho), fieldCells),
        Arrays.copyOf(slope(rho), fieldCells),
        2 * factor.logDeterminant(),
        -2 * ofLinks.pattern().trace(factor.inverse(), symmetric));
  }

  /** The trace is tr(C⁻¹ C″) less the second derivative of log |C|. */
  @Override
  public SecondOrder secondOrder(double rho) {
    double[] curvature = ArrayMaths.scaled(2, quadratic);
    double step = 1e-5 * (1 - Math.abs(rho));
    double logCurvature =
        (shape(rho + step).logSlope() - shape(rho - step).logSlope()) / (2 * step);
    double[] inverse = new SparseFactor(ofAreas, matrix(rho)).inverse();
    return new SecondOrder(
        Arrays.copyOf(curvature, fieldCells),
        null,
        ofAreas.pattern().trace(inverse, curvature) - logCurvature);
  }

  private double[] matrix(double rho) {
    return ArrayMaths.add(ArrayMaths.plus(identity, -rho, linear), rho * rho, quadratic);
  }

  private double[] slope(double rho) {
    return ArrayMaths.add(ArrayMaths.scaled(-1, linear), 2 * rho, quadratic);
  }
}
