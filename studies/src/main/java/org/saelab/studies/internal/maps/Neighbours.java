package org.saelab.studies.internal.maps;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.population.InputException;
import org.saelab.population.table.Table;
import org.saelab.population.table.TableReader;
import org.saelab.results.table.Numbers;
import org.saelab.results.table.Sheet;

/**
 * Which of some domains border on which.
 *
 * @param links each domain's neighbours, in order, with every link at both its ends
 * @param source says where the links come from
 */
public record Neighbours(List<String> domains, int[][] links, String source) {
  private static final List<String> HEADERS = List.of("domain_a", "domain_b");
  private static final Pattern WEIGHT = Pattern.compile("(?i).*weight.*|w|wt|wgt|w_?ij");

  /** Reads a list of pairs or a GeoJSON file. Areas that are not among the domains are left out. */
  public static Neighbours read(
      Path file, BorderRule rule, List<String> domains, TableReader reader) {
    Set<String> wanted = new LinkedHashSet<>(domains);
    byte[] bytes = reader.bytes(file);
    List<String> codes = new ArrayList<>();
    List<int[]> pairs;
    String source = file.toString();
    if (GeoJsonReader.begins(bytes)) {
      GeoJson map = GeoJsonReader.read(source, bytes);
      String key = map.key(rule.key(), wanted);
      Map<String, List<double[]>> areas = map.areas(key, reader::warn);
      codes.addAll(areas.keySet());
      CodeLists.matchNeighbours(wanted, source, areas.keySet(), reader);
      double tolerance =
          Double.isNaN(rule.tolerance())
              ? Borders.usualTolerance(areas.values())
              : rule.tolerance();
      pairs = Borders.pairs(List.copyOf(areas.values()), tolerance, rule.countsCorners());
      long linked = pairs.stream().flatMapToInt(Arrays::stream).distinct().count();
      if (linked < 0.8 * codes.size()) {
        reader.warn(
            "%s: %s of its %s areas touch no other. If their borders only just miss, give a --border-tolerance above %s."
                .formatted(file, codes.size() - linked, codes.size(), Numbers.full(tolerance)));
      }
      source +=
          " (by '%s', with borders up to %s apart; a corner %s)"
              .formatted(
                  key, Numbers.full(tolerance), rule.countsCorners() ? "counts" : "does not count");
    } else {
      if (!Double.isNaN(rule.tolerance()) || rule.countsCorners()) {
        throw new InputException(
            "--border-tolerance and --corners are for a GeoJSON file, and " + file + " is none.");
      }
      Table table = reader.read(file, HEADERS);
      pairs = listedPairs(table, codes);
      warnOfWeights(table, reader);
      CodeLists.matchNeighbours(wanted, source, new LinkedHashSet<>(codes), reader);
    }
    Map<String, Integer> places = new HashMap<>();
    domains.forEach(domain -> places.put(domain, places.size()));
    pairs.forEach(
        pair -> Arrays.setAll(pair, end -> places.getOrDefault(codes.get(pair[end]), -1)));
    pairs.removeIf(pair -> pair[0] < 0 || pair[1] < 0);
    if (pairs.isEmpty()) {
      throw new InputException(source + ": no two of the domains are neighbours.");
    }
    return new Neighbours(domains, links(domains.size(), pairs), source);
  }

  /** Reads all the areas of a list of pairs or a GeoJSON file. */
  public static Neighbours readAll(Path file, BorderRule rule, TableReader reader) {
    byte[] bytes = reader.bytes(file);
    List<String> codes = new ArrayList<>();
    if (!GeoJsonReader.begins(bytes)) {
      listedPairs(reader.read(file, HEADERS), codes);
    } else if (rule.key().isEmpty()) {
      throw new InputException(file + ": name the property with the areas' codes, as map_key.");
    } else {
      GeoJson map = GeoJsonReader.read(file.toString(), bytes);
      codes.addAll(map.areas(map.key(rule.key(), Set.of()), warning -> {}).keySet());
    }
    return read(file, rule, List.copyOf(new TreeSet<>(codes)), reader);
  }

  /** Weights that are all alike say no more than the pairs do. */
  private static void warnOfWeights(Table table, TableReader reader) {
    for (int column = 0; column < table.headers().size(); column++) {
      String header = table.headers().get(column);
      if (!WEIGHT.matcher(header).matches()) {
        continue;
      }
      Set<String> cells = new HashSet<>();
      for (int row = 0; row < table.rowCount(); row++) {
        cells.add(table.text(row, column));
      }
      cells.remove("");
      if (cells.size() > 1) {
        reader.warn(
            "%s: the column '%s' is not used. Every pair that is listed is a link, and an area's neighbours all count alike."
                .formatted(table.name(), header));
      }
    }
  }

  private static List<int[]> listedPairs(Table table, List<String> codes) {
    boolean isPlain = table.headers().size() == 2 && table.find(HEADERS.get(0)) < 0;
    int[] columns = isPlain ? new int[] {0, 1} : HEADERS.stream().mapToInt(table::column).toArray();
    List<int[]> pairs = new ArrayList<>();
    for (int row = 0; row < table.rowCount(); row++) {
      codes.add(table.code(row, columns[0]));
      // A blank partner is how a list of pairs names an island.
      String other = table.codeOrBlank(row, columns[1]);
      if (other.equals(table.text(row, columns[0]))) {
        throw table.error(row, columns[1], "the area '" + other + "' cannot be its own neighbour");
      }
      if (!other.isEmpty()) {
        pairs.add(new int[] {codes.size() - 1, codes.size()});
        codes.add(other);
      }
    }
    if (isPlain
        && table.headers().stream()
            .anyMatch(header -> codes.contains(header) || header.matches("\\d+"))) {
      throw new InputException(
          table.name()
              + ": the first row is a pair, and there is no header. Put domain_a,domain_b above"
              + " it.");
    }
    return pairs;
  }

  /** Returns domains that fill a nearly square grid row by row, with neighbours along its lines. */
  public static Neighbours lattice(List<String> domains) {
    int width = (int) Math.ceil(Math.sqrt(domains.size()));
    List<int[]> pairs = new ArrayList<>();
    for (int d = 1; d < domains.size(); d++) {
      if (d % width > 0) {
        pairs.add(new int[] {d - 1, d});
      }
      if (d >= width) {
        pairs.add(new int[] {d - width, d});
      }
    }
    return new Neighbours(domains, links(domains.size(), pairs), "a lattice");
  }

  /** Lists every pair at both its ends, once. */
  public static int[][] links(int count, List<int[]> pairs) {
    IntArrayList[] lists =
        Stream.generate(IntArrayList::new).limit(count).toArray(IntArrayList[]::new);
    for (int[] pair : pairs) {
      lists[pair[0]].add(pair[1]);
      lists[pair[1]].add(pair[0]);
    }
    return Arrays.stream(lists)
        .map(list -> list.intStream().sorted().distinct().toArray())
        .toArray(int[][]::new);
  }

  /**
   * Returns the links between some rows: to each neighbour's row of the same period, or else its
   * first.
   */
  public int[][] ofRows(IntFunction<String> domainOfRow, int[] periods) {
    Map<String, Map<Integer, Integer>> rows = new HashMap<>();
    for (int row = 0; row < periods.length; row++) {
      rows.computeIfAbsent(domainOfRow.apply(row), unseen -> new LinkedHashMap<>())
          .put(periods[row], row);
    }
    int[][] linked = new int[periods.length][];
    for (int d = 0; d < links.length; d++) {
      List<Map<Integer, Integer>> others =
          Arrays.stream(links[d])
              .mapToObj(other -> rows.getOrDefault(domains.get(other), Map.of()))
              .filter(other -> !other.isEmpty())
              .toList();
      rows.getOrDefault(domains.get(d), Map.of())
          .forEach(
              (period, row) ->
                  linked[row] =
                      others.stream()
                          .mapToInt(
                              other -> other.getOrDefault(period, other.values().iterator().next()))
                          .toArray());
    }
    return linked;
  }

  /** Says how many links, islands and separate groups there are. */
  public String sentence() {
    List<String> islands =
        IntStream.range(0, links.length)
            .filter(d -> links[d].length == 0)
            .mapToObj(domains::get)
            .toList();
    BitSet seen = new BitSet();
    int groups = 0;
    for (int start = 0; start < links.length; start++) {
      groups += links[start].length > 0 && !seen.get(start) ? 1 : 0;
      for (IntArrayList pending = IntArrayList.of(start); !pending.isEmpty(); ) {
        int next = pending.popInt();
        if (!seen.get(next)) {
          seen.set(next);
          pending.addElements(pending.size(), links[next]);
        }
      }
    }
    return "Neighbours from %s: %s links, %s, and %s%s."
        .formatted(
            source,
            Arrays.stream(links).mapToInt(own -> own.length).sum() / 2,
            groups == 1 ? "1 connected group" : groups + " separate groups",
            islands.size() == 1 ? "1 island" : islands.size() + " islands",
            islands.isEmpty() ? "" : " (" + CodeLists.some(islands) + ")");
  }

  /** Returns each link once, in the layout that is read. */
  public Sheet pairs() {
    List<int[]> pairs = new ArrayList<>();
    for (int d = 0; d < links.length; d++) {
      for (int other : links[d]) {
        if (other > d) {
          pairs.add(new int[] {d, other});
        }
      }
    }
    return new Sheet(pairs.size())
        .text(HEADERS.get(0), i -> domains.get(pairs.get(i)[0]))
        .text(HEADERS.get(1), i -> domains.get(pairs.get(i)[1]));
  }
}
