package org.saelab.analysis.estimate.areas;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saelab.analysis.estimate.input.FileLines;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.input.RoleTable;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.count.CountData.Area;
import org.saelab.estimators.count.CountData.Level;
import org.saelab.studies.spi.Counts;
import org.saelab.tables.Periods;

/** Reads and checks the rows of a file of counts. */
final class CountRows implements Counts {
  /** At or below this v / y², the models take a count to have no variance. */
  static final double LEAST_CV2 = 1e-12;

  private static final List<String> LEVELS = List.of("domain", "region", "nation");

  /**
   * A row of the model.
   *
   * @param source the row of the file that gives its name, offset and covariates
   * @param filled whether it stands in for a domain that its period lacks
   */
  private record Entry(Area area, String name, int source, boolean filled) {}

  private final FitInput input;
  private final RoleTable table;
  private final int[] times;
  private final Level[] levels;
  private final IntFunction<String> names;
  private final IntFunction<String> regions;
  private final double[] estimates;
  private final double[] variances;
  private final List<Entry> entries;

  CountRows(FitInput input) {
    this.input = input;
    table = input.data();
    names = table.texts("domain");
    times =
        table.has("period")
            ? Periods.read(table.table(), table.column("period"))
            : new int[table.rows()];
    IntFunction<String> typed = table.has("level") ? table.texts("level") : row -> "domain";
    table.require(
        "level",
        row -> LEVELS.contains(typed.apply(row).toLowerCase(Locale.ROOT)),
        "is not domain, region or nation");
    levels =
        IntStream.range(0, table.rows())
            .mapToObj(row -> Level.valueOf(typed.apply(row).toUpperCase(Locale.ROOT)))
            .toArray(Level[]::new);
    table.requireUnique(
        row -> List.of(times[row], levels[row]), row -> levels[row] != Level.NATION, "");
    Set<Integer> nations = new HashSet<>();
    table.require(
        "level",
        row -> levels[row] != Level.NATION || nations.add(times[row]),
        "comes twice, and there can be only one");
    IntFunction<String> own =
        Arrays.asList(levels).contains(Level.REGION) ? checkedRegions() : row -> "";
    regions = row -> isDomain(row) ? own.apply(row) : names.apply(row);
    estimates = table.amounts("estimate");
    variances = table.variances("");
    table.require("estimate", row -> !(estimates[row] > 1e15), "is past the limit of 1e15");
    entries = sortedEntries();
  }

  @Override
  public List<Area> areas() {
    return entries.stream().map(Entry::area).toList();
  }

  @Override
  public DesignMatrix covariates(int[] fitted) {
    int[] sources = entries.stream().mapToInt(Entry::source).toArray();
    int[] fittedRows = Indices.pick(sources, fitted);
    return input.covariates(this::isDomain, fittedRows).select(sources);
  }

  @Override
  public int rowOf(int area) {
    return entries.get(area).filled() ? -1 : entries.get(area).source();
  }

  @Override
  public void requireSizes() {
    double[] sizes = table.amounts("n");
    table.require(
        "n",
        row -> !(estimates[row] >= 0.5 && variances[row] > 0) || sizes[row] > 0,
        "is not a positive sample size, which a row with a variance needs");
  }

  @Override
  public String periodName(int time) {
    int first = table.rowsWhere(row -> times[row] == time)[0];
    return table.has("period") ? table.code(first, "period") : "";
  }

  FileLines lines() {
    double[] y = Arrays.stream(estimates).map(Math::rint).toArray();
    return FileLines.ofAreas(table.keys("period", "level", "domain"), estimates, variances)
        .counting("zero_counts", row -> y[row] == 0)
        .counting(
            "zero_variances",
            row -> y[row] > 0 && !(variances[row] / (y[row] * y[row]) > LEAST_CV2));
  }

  private boolean isDomain(int row) {
    return levels[row] == Level.DOMAIN;
  }

  /**
   * Returns the rows in one order whatever the file's, so that its order does not change the draws.
   */
  private List<Entry> sortedEntries() {
    double[] sizes = table.amountsIfAny("n");
    double[] offsets = offsets();
    List<Entry> all = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      double size = Double.isNaN(sizes[row]) ? 0 : sizes[row];
      Area area =
          new Area(
              times[row],
              levels[row],
              regions.apply(row),
              estimates[row],
              variances[row],
              size,
              offsets[row]);
      all.add(new Entry(area, names.apply(row), row, false));
    }
    all.addAll(standIns(all));
    all.sort(
        Comparator.<Entry>comparingInt(entry -> entry.area().time())
            .thenComparing(entry -> entry.area().level())
            .thenComparing(Entry::name));
    return all;
  }

  private double[] offsets() {
    if (!table.has("offset")) {
      input.warn(table.name() + " has no column 'offset', so every offset is 1.");
      return table.filled(1);
    }
    double[] offsets = table.numbers("offset");
    table.require("offset", row -> !isDomain(row) || offsets[row] > 0, "is not a positive offset");
    return offsets;
  }

  /**
   * A region without a row is no benchmark. If only one domain names it, it is taken for a typing
   * error.
   */
  private IntFunction<String> checkedRegions() {
    IntFunction<String> typed = table.texts("region");
    Set<String> known = new HashSet<>();
    Map<String, Set<String>> members = new HashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      if (isDomain(row)) {
        members.computeIfAbsent(typed.apply(row), unseen -> new HashSet<>()).add(names.apply(row));
      } else if (levels[row] == Level.REGION) {
        known.add(names.apply(row));
      }
    }
    IntPredicate orphan = row -> isDomain(row) && !known.contains(typed.apply(row));
    table.require(
        "region",
        row ->
            !orphan.test(row)
                || (!typed.apply(row).isEmpty()
                    && members.getOrDefault(typed.apply(row), Set.of()).size() > 1),
        "is an unknown region: no row of level region has that name");
    table.require(
        "domain",
        row -> levels[row] != Level.REGION || members.containsKey(names.apply(row)),
        "is a region that no domain belongs to");
    input.warnOfRows(orphan, "their region has no row, so it is no benchmark");
    return typed;
  }

  /**
   * A benchmark counts all its domains, so one that a period lacks is predicted from its nearest
   * row.
   */
  private List<Entry> standIns(List<Entry> given) {
    int[] benchmarked =
        Arrays.stream(table.rowsWhere(row -> !isDomain(row)))
            .map(row -> times[row])
            .distinct()
            .toArray();
    List<Entry> added = new ArrayList<>();
    for (List<Entry> series :
        given.stream()
            .filter(entry -> isDomain(entry.source()))
            .collect(Collectors.groupingBy(Entry::name))
            .values()) {
      for (int time : benchmarked) {
        Entry nearest =
            Collections.min(
                series,
                Comparator.comparingDouble(entry -> Math.abs(entry.area().time() - time + 0.25)));
        Area area = nearest.area();
        if (area.time() != time) {
          added.add(
              new Entry(
                  new Area(
                      time, area.level(), area.region(), Double.NaN, Double.NaN, 0, area.offset()),
                  nearest.name(),
                  nearest.source(),
                  true));
        }
      }
    }
    if (!added.isEmpty()) {
      input.warn(
          added.size()
              + " pairs of period and domain have no row. Each counts towards its benchmarks as"
              + " an unsampled domain, with the offset and covariates of its nearest period,"
              + " and is not written.");
    }
    return added;
  }
}
