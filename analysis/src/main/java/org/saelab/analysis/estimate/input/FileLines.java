package org.saelab.analysis.estimate.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.saelab.results.table.Sheet;

/**
 * What a file says of each line of estimates.csv.
 *
 * @param keys the columns that name the line
 * @param direct and directVariances: as the file gives them
 * @param counts how many lines there are of each kind, by the kinds' keys in run.json
 */
public record FileLines(
    Sheet keys, double[] direct, double[] directVariances, Map<String, Count> counts) {
  /** The keys that part the lines into layers, each of which has a domain at most once. */
  public static final List<String> LAYER_KEYS = List.of("period", "variable", "indicator");

  /** A count, which may depend on the lines that the fit used. */
  public interface Count {
    long of(IntPredicate isUsed);
  }

  /** Returns lines of which the used and the unsampled are counted. */
  public static FileLines ofAreas(Sheet keys, double[] direct, double[] variances) {
    return new FileLines(keys, direct, variances, Map.of())
        .with("used", isUsed -> count(direct.length, isUsed))
        .counting("unsampled", line -> Double.isNaN(direct[line]));
  }

  public FileLines with(String kind, Count count) {
    Map<String, Count> all = new LinkedHashMap<>(counts);
    all.put(kind, count);
    return new FileLines(keys, direct, directVariances, all);
  }

  public FileLines counting(String kind, IntPredicate test) {
    return with(kind, isUsed -> count(direct.length, test));
  }

  public List<String> layer(int line) {
    return LAYER_KEYS.stream().map(key -> keys.cell(line, key)).toList();
  }

  public static long count(int lines, IntPredicate test) {
    return IntStream.range(0, lines).filter(test).count();
  }
}
