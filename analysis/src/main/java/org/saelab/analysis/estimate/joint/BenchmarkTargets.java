package org.saelab.analysis.estimate.joint;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.analysis.estimate.input.Combination;
import org.saelab.analysis.estimate.input.FileOffer;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.input.RoleTable;
import org.saelab.core.Indices;
import org.saelab.estimators.joint.Benchmark;
import org.saelab.estimators.joint.Range;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;
import org.saelab.tables.Table;
import org.saelab.tables.maps.CodeLists;

/**
 * Reads a table of targets, and works out which of a fit's lines must meet each, with what weights.
 */
final class BenchmarkTargets {
  private static final String REGION = "region";

  /** The keys for which every line needs a target, and those for which some may go without. */
  private static final List<String> COVERED = List.of(REGION, "period");

  private static final List<String> CHOSEN = List.of("variable", "indicator");

  private final FitInput input;
  private final LineSets sets;
  private final FileOffer file;
  private final Sheet keys;
  private final Table table;

  BenchmarkTargets(FitInput input, Path path, LineSets sets) {
    this.input = input;
    this.sets = sets;
    file = sets.file;
    keys = sets.keys;
    table = input.reader().read(path, List.of("target", REGION));
    if (IntStream.range(0, keys.rows())
        .anyMatch(line -> !RoleTable.isLevelOfDomain(keys.cell(line, "level")))) {
      throw new InputException(
          input.request().file()
              + " has rows for regions or the nation, to which the count models benchmark by"
              + " themselves. Leave out those rows, or --benchmark.");
    }
  }

  List<Benchmark> read() {
    Map<String, IntFunction<String>> used = usedKeys();
    Map<List<String>, IntArrayList> cells = new LinkedHashMap<>();
    for (int line = 0; line < keys.rows(); line++) {
      int own = line;
      cells
          .computeIfAbsent(
              used.values().stream().map(key -> key.apply(own)).toList(),
              unseen -> new IntArrayList())
          .add(line);
    }
    List<String> names = List.copyOf(used.keySet());
    double[] targets = table.complete(targetColumn());
    double[] errors = errors();
    Range[] ranges = ranges();
    Set<List<String>> met = new HashSet<>();
    List<Benchmark> benchmarks = new ArrayList<>();
    for (int row = 0; row < targets.length; row++) {
      int own = row;
      if (names.contains(REGION) && table.text(row, table.column(REGION)).isEmpty()) {
        throw table.error(
            row,
            table.column(REGION),
            "the target has no region. Regional targets already fix the whole, so leave a national"
                + " one out");
      }
      List<String> cell = names.stream().map(name -> table.code(own, table.column(name))).toList();
      IntArrayList lines = cells.get(cell);
      if (lines == null || !met.add(cell)) {
        throw table.error(
            row,
            targetColumn(),
            lines == null
                ? "no domain belongs to " + inWords(names, cell)
                : "this is a second target for "
                    + inWords(names, cell)
                    + (names.contains(REGION) ? "" : "; regional targets need a column region"));
      }
      requireAddable(lines.getInt(0));
      Range range = ranges[lines.getInt(0)];
      benchmarks.add(
          new Benchmark(
              inWords(names, cell),
              sets.whole(lines.toIntArray()),
              targets[row],
              errors[row],
              range.equals(Range.AMOUNTS) && targets[row] < 0 ? Range.ANY : range));
    }
    Set<List<String>> chosen = new HashSet<>();
    int covered = (int) names.stream().filter(COVERED::contains).count();
    met.forEach(cell -> chosen.add(cell.subList(covered, cell.size())));
    for (List<String> cell : cells.keySet()) {
      if (!met.contains(cell)
          && (met.isEmpty() || chosen.contains(cell.subList(covered, cell.size())))) {
        throw new InputException(
            table.name() + ": there is no target for " + inWords(names, cell) + ".");
      }
    }
    warnOfLeftOut(names.contains(REGION));
    return benchmarks;
  }

  /** A domain of a region that has no target takes nothing from the others. */
  private void warnOfLeftOut(boolean isByRegion) {
    Set<String> regions = new HashSet<>();
    for (int row = 0; isByRegion && row < table.rowCount(); row++) {
      regions.add(table.text(row, table.column(REGION)));
    }
    List<String> domains = new ArrayList<>();
    for (Map.Entry<String, String> entry : file.domains().leftOut().entrySet()) {
      if (!isByRegion || entry.getValue().isEmpty() || regions.contains(entry.getValue())) {
        domains.add(entry.getKey());
      }
    }
    if (!domains.isEmpty()) {
      input.warn(
          "--where or --missing drop has left out %s of the domains (%s), so the others meet the targets alone. If the targets in %s still include what was left out, the estimates are biased: give targets without it."
              .formatted(domains.size(), CodeLists.some(domains), table.name()));
    }
  }

  private Map<String, IntFunction<String>> usedKeys() {
    Map<String, IntFunction<String>> used = new LinkedHashMap<>();
    int region = table.find(REGION);
    // One row with a name such as "nation" is the target of all, unless the data have regions.
    if (region >= 0 && (table.rowCount() > 1 || file.domains().hasRegions())) {
      used.put(REGION, sets.regions());
    }
    for (String name : Stream.concat(Stream.of("period"), CHOSEN.stream()).toList()) {
      IntFunction<String> ofLine = line -> keys.cell(line, name);
      if (table.find(name) >= 0 && keys.columns().containsKey(name)) {
        used.put(name, ofLine);
      } else if (Indices.code(keys.rows(), ofLine).count() > 1) {
        throw new InputException(
            "%s needs a column '%s', as the estimates are for several."
                .formatted(table.name(), name));
      }
    }
    return used;
  }

  private static String inWords(List<String> names, List<String> cell) {
    return names.isEmpty()
        ? "all the domains"
        : String.join(
            ", ",
            IntStream.range(0, names.size())
                .mapToObj(k -> "the " + names.get(k) + " '" + cell.get(k) + "'")
                .toList());
  }

  /** The output of 'saelab direct' has its targets in the column estimate. */
  private int targetColumn() {
    return table.column(
        table.find("target") < 0 && table.find("estimate") >= 0 ? "estimate" : "target");
  }

  /** A target without an se is exact. */
  private double[] errors() {
    RoleTable roles = new RoleTable(table, Map.of());
    return Arrays.stream(roles.variancesIfAny())
        .map(variance -> variance > 0 ? Math.sqrt(variance) : 0)
        .toArray();
  }

  /** Returns the range of each line's layer. */
  private Range[] ranges() {
    Range[] ranges = new Range[keys.rows()];
    for (int[] layer : sets.layers()) {
      Range range = sets.range(layer);
      Arrays.stream(layer).forEach(line -> ranges[line] = range);
    }
    return ranges;
  }

  private void requireAddable(int line) {
    Combination combination = file.combination(line);
    if (combination == Combination.NONE) {
      String indicator = keys.cell(line, "indicator");
      throw new InputException(
          (indicator.isEmpty() ? "these estimates" : "the indicator " + indicator)
              + " cannot be benchmarked, as the domains' values do not add up to the whole's.");
    }
    if (combination == Combination.MEAN_WITHOUT_UNITS) {
      throw new InputException(
          input.request().file()
              + ": a benchmark weights each domain's mean by its population, and "
              + input.data().absence("units"));
    }
  }
}
