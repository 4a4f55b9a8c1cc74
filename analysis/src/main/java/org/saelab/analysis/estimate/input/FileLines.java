package org.saelab.analysis.estimate.input;

import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.saelab.results.table.Sheet;

/**
 * What a file says of each line of estimates.csv.
 *
 * @param keys the columns that name the line
 * @param direct and directVariances: as the file gives them
 * @param counts given the lines that the fit used, how many lines there are of each kind
 */
public record FileLines(
    Sheet keys,
    double[] direct,
    double[] directVariances,
    Function<IntPredicate, Map<String, Long>> counts) {

  public static long count(int lines, IntPredicate test) {
    return IntStream.range(0, lines).filter(test).count();
  }
}
