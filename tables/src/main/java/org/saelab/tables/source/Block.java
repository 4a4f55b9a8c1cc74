package org.saelab.tables.source;

import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/**
 * Consecutive rows of a file.
 *
 * @param lines each row's line as an editor counts it, or its number in a binary file
 * @param columns each column's cells
 */
public record Block(int rows, IntUnaryOperator lines, IntFunction<StoredCells> columns) {
  public static final Block EMPTY = new Block(0, row -> 0, column -> new ValueCells());
}
