package org.saelab.analysis.estimate.areas;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.saelab.analysis.estimate.input.AreaTable;
import org.saelab.analysis.estimate.input.FileLines;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.count.CountData;
import org.saelab.studies.spi.Counts;
import org.saelab.tables.Periods;

/** Reads and checks the rows of a file of counts. */
final class CountRows implements Counts {
  /** At or below this v / y², the models take a count to have no variance. */
  private static final double LEAST_CV2 = 1e-12;

  private static final List<String> LEVELS = List.of("domain", "region", "nation");

  /**
   * A row of the model.
   *
   * @param source the row of the file that gives its name, offset and covariates
   * @param filled whether it stands in for a domain that its period lacks
   */
  private record Entry(CountData.Area area, String name, int source, boolean filled) {}

  private final FitInput input;
  private final AreaTable table;
  private final int[] times;
  private final CountData.Level[] levels;
  private final IntFunction<String> names;
  private final IntFunction<String> regions;
  private final double[] estimates;
  private final double[] variances;
  private final List<Entry> entries;

  CountRows(FitInput input) {
    this.input = input;
    table = input.areas();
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
            .mapToObj(row -> CountData.Level.valueOf(typed.apply(row).toUpperCase(Locale.ROOT)))
            .toArray(CountData.Level[]::new);
    table.requireUnique(
        row -> List.of(times[row], levels[row]), row -> levels[row] != CountData.Level.NATION);
    Set<Integer> nations = new HashSet<>();
    table.require(
        "level",
        row -> levels[row] != CountData.Level.NATION || nations.add(times[row]),
        "comes twice, and there can be only one");
    IntFunction<String> own =
        Arrays.asList(levels).contains(CountData.Level.REGION) ? checkedRegions() : row -> "";
    regions = row -> isDomain(row) ? own.apply(row) : names.apply(row);
    estimates = table.amounts("estimate");
    variances = table.variances("");
    table.require("estimate", row -> !(estimates[row] > 1e15), "is past the limit of 1e15");
    entries = sortedEntries();
  }

  @Override
  public List<CountData.Area> areas() {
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
    int first =
        IntStream.range(0, times.length).filter(row -> times[row] == time).min().orElseThrow();
    return table.has("period") ? table.code(first, "period") : "";
  }

  FileLines lines() {
    return new FileLines(
        table.keys("period", "level", "domain"), estimates, variances, this::counts);
  }

  private Map<String, Long> counts(IntPredicate used) {
    double[] y = Arrays.stream(estimates).map(Math::rint).toArray();
    Map<String, Long> counts = new LinkedHashMap<>();
    counts.put("used", FileLines.count(y.length, used));
    counts.put("unsampled", FileLines.count(y.length, row -> Double.isNaN(y[row])));
    counts.put("zero_counts", FileLines.count(y.length, row -> y[row] == 0));
    counts.put(
        "zero_variances",
        FileLines.count(
            y.length, row -> y[row] > 0 && !(variances[row] / (y[row] * y[row]) > LEAST_CV2)));
    return counts;
  }

  private boolean isDomain(int row) {
    return levels[row] == CountData.Level.DOMAIN;
  }

  /**
   * Returns the rows in one order whatever the file's, so that its order does not change the draws.
   */
  private List<Entry> sortedEntries() {
    double[] sizes = table.has("n") ? table.amounts("n") : new double[table.rows()];
    double[] offsets = offsets();
    List<Entry> all = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      double size = Double.isNaN(sizes[row]) ? 0 : sizes[row];
      CountData.Area area =
          new CountData.Area(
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
      input.warn(table.table().name() + " has no column 'offset', so every offset is 1.");
      return DoubleStream.generate(() -> 1).limit(table.rows()).toArray();
    }
    double[] offsets = table.numbers("offset");
    table.require("offset", row -> !isDomain(row) || offsets[row] > 0, "is not a positive offset");
    return offsets;
  }

  /**
   * A region without a row is no benchmark. If only one domain names it, it is taken for a slip.
   */
  private IntFunction<String> checkedRegions() {
    IntFunction<String> typed = table.texts("region");
    Set<String> known =
        IntStream.range(0, table.rows())
            .filter(row -> levels[row] == CountData.Level.REGION)
            .mapToObj(names)
            .collect(Collectors.toCollection(TreeSet::new));
    Map<String, Set<String>> members =
        IntStream.range(0, table.rows())
            .filter(this::isDomain)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    typed::apply, Collectors.mapping(names::apply, Collectors.toSet())));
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
        row -> levels[row] != CountData.Level.REGION || members.containsKey(names.apply(row)),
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
        IntStream.range(0, table.rows())
            .filter(row -> !isDomain(row))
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
        CountData.Area area = nearest.area();
        if (area.time() != time) {
          added.add(
              new Entry(
                  new CountData.Area(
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
