package org.saelab.analysis.estimate.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.analysis.estimate.input.Combination;
import org.saelab.analysis.estimate.input.FileLines;
import org.saelab.analysis.estimate.input.FileOffer;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.input.RoleTable;
import org.saelab.estimators.joint.Range;
import org.saelab.estimators.joint.WeightedSum;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;

/** The lines of a fit's estimates.csv, and the sets of them that are compared or added up. */
final class LineSets {

  final Sheet keys;
  final FileOffer file;
  private final FitInput input;
  private final FileLines all;
  private double @Nullable [] units;

  LineSets(FitInput input, FileOffer file) {
    this.input = input;
    this.file = file;
    all = file.lines();
    keys = all.keys();
  }

  /**
   * Returns the domains' lines in each layer. A count model's regions and nation are no domains.
   */
  List<int[]> layers() {
    int[] ofDomains =
        IntStream.range(0, keys.rows())
            .filter(line -> RoleTable.isLevelOfDomain(keys.cell(line, "level")))
            .toArray();
    return List.copyOf(grouped(ofDomains, all::layer).values());
  }

  /** Sorts some lines by a key, in the order in which its values first come. */
  static <K> Map<K, int[]> grouped(int[] lines, IntFunction<K> key) {
    Map<K, List<Integer>> lists = new LinkedHashMap<>();
    for (int line : lines) {
      lists.computeIfAbsent(key.apply(line), unseen -> new ArrayList<>()).add(line);
    }
    Map<K, int[]> groups = new LinkedHashMap<>();
    lists.forEach((name, own) -> groups.put(name, own.stream().mapToInt(line -> line).toArray()));
    return groups;
  }

  /** Returns the whole of some lines of one layer: their mean if they have units, or their sum. */
  WeightedSum whole(int[] lines) {
    double[] weights = new double[lines.length];
    if (file.combination(lines[0]) != Combination.MEAN) {
      Arrays.fill(weights, 1);
      return new WeightedSum(lines, weights);
    }
    double total = Arrays.stream(lines).mapToDouble(this::unitsOf).sum();
    if (!(total > 0)) {
      throw new InputException(
          "%s: the region of the domain '%s' has no units."
              .formatted(input.request().file(), keys.cell(lines[0], "domain")));
    }
    Arrays.setAll(weights, i -> unitsOf(lines[i]) / total);
    return new WeightedSum(lines, weights);
  }

  private double unitsOf(int line) {
    if (units == null) {
      units = file.domains().units();
    }
    return units[line / (keys.rows() / units.length)];
  }

  /** Returns each line's region. */
  IntFunction<String> regions() {
    String[] regions = file.domains().regions();
    return line -> regions[line / (keys.rows() / regions.length)];
  }

  /** Returns what the direct estimates of a line's whole layer suggest that its values can be. */
  Range range(int[] layer) {
    double[] seen =
        Arrays.stream(layer)
            .mapToDouble(line -> all.direct()[line])
            .filter(Double::isFinite)
            .toArray();
    if (seen.length == 0 || Arrays.stream(seen).anyMatch(value -> value < 0)) {
      return Range.ANY;
    }
    boolean areShares = Arrays.stream(seen).allMatch(value -> value <= 1 + 1e-12);
    return areShares && file.combination(layer[0]) != Combination.SUM
        ? Range.SHARES
        : Range.AMOUNTS;
  }
}
