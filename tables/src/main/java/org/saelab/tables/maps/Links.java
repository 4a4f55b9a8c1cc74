package org.saelab.tables.maps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.saelab.core.text.Numbers;
import org.saelab.population.InputException;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;
import org.saelab.tables.maps.MapFile.Content;

/**
 * The neighbours that a map, a GAL file or a list of pairs gives, among all its areas.
 *
 * @param pairs each link, as two places among the codes
 * @param source says where the links come from
 */
record Links(List<String> codes, List<int[]> pairs, String source) {
  static final List<String> HEADERS = List.of("domain_a", "domain_b");

  private static final Pattern WEIGHT = Pattern.compile("(?i).*weight.*|w|wt|wgt|w_?ij");

  static Links ofMap(MapLayer map, BorderRule rule, Set<String> domains, TableReader reader) {
    String key = map.key(rule.key(), domains, reader.spellings());
    Map<String, List<double[]>> areas =
        map.spelledAs(key, domains, reader.spellings()).areas(key, reader::warn);
    CodeLists.matchNeighbours(domains, map.name(), areas.keySet(), reader);
    Borders borders = new Borders(List.copyOf(areas.values()));
    double tolerance = borders.tolerance(rule.tolerance(), map.name());
    List<int[]> pairs = borders.pairs(tolerance, rule.countsCorners());
    long linked = pairs.stream().flatMapToInt(Arrays::stream).distinct().count();
    if (linked < 0.8 * areas.size()) {
      reader.warn(
          "%s: %s of its %s areas touch no other. If their borders only just miss, give a --border-tolerance above %s."
              .formatted(map.name(), areas.size() - linked, areas.size(), Numbers.full(tolerance)));
    }
    return new Links(
        List.copyOf(areas.keySet()),
        pairs,
        "%s (by '%s', with borders up to %s apart; a corner %s)"
            .formatted(
                map.name(),
                key,
                Numbers.full(tolerance),
                rule.countsCorners() ? "counts" : "does not count"));
  }

  static Links ofGal(Content file, Set<String> domains, TableReader reader) {
    Map<String, Set<String>> areas = GalReader.read(file);
    // GeoDa takes its codes from a numeric field.
    UnaryOperator<String> spelling =
        areas.keySet().stream().allMatch(code -> code.matches("0|[1-9]\\d*"))
            ? CodeLists.spellingOfNumbers(domains)
            : code -> withSpaces(reader.spellings().of(code), domains);
    List<String> codes = areas.keySet().stream().map(spelling).toList();
    Set<String> distinct = new LinkedHashSet<>(codes);
    if (isCounting(areas.keySet())
        && !distinct.containsAll(domains)
        && !domains.containsAll(codes)) {
      throw file.refusal(
          "the GAL file numbers its areas by their position, and the data have codes such as %s. Write it with those codes, and _ for a space: in spdep, give write.nb.gal oldstyle = FALSE, and in GeoDa choose them as the ID variable"
              .formatted(CodeLists.some(domains)));
    }
    CodeLists.matchNeighbours(domains, file.name(), distinct, reader);
    Map<String, Integer> places = new HashMap<>();
    areas.keySet().forEach(code -> places.put(code, places.size()));
    List<int[]> pairs = new ArrayList<>();
    List<String> oneWay = new ArrayList<>();
    areas.forEach(
        (code, others) -> {
          for (String other : others) {
            pairs.add(new int[] {places.getOrDefault(code, -1), places.getOrDefault(other, -1)});
            if (!areas.getOrDefault(other, Set.of()).contains(code)) {
              oneWay.add(code + " to " + other);
            }
          }
        });
    if (!oneWay.isEmpty()) {
      reader.warn(
          "%s: links that are listed in one direction count in both: %s."
              .formatted(file.name(), CodeLists.some(oneWay)));
    }
    return new Links(codes, pairs, file.name());
  }

  /** A GAL file cannot have a space in a code, so an underscore stands for one. */
  private static String withSpaces(String code, Set<String> domains) {
    String spaced = code.replace('_', ' ');
    return !domains.contains(code) && domains.contains(spaced) ? spaced : code;
  }

  /** Tells whether some codes count from 0 or from 1. */
  private static boolean isCounting(Set<String> codes) {
    int first = codes.contains("0") ? 0 : 1;
    return IntStream.range(first, first + codes.size())
        .allMatch(number -> codes.contains(String.valueOf(number)));
  }

  static Links ofTable(Table table, Set<String> domains, TableReader reader) {
    List<String> codes = new ArrayList<>();
    List<int[]> pairs = listedPairs(table, codes);
    warnOfWeights(table, reader);
    CodeLists.matchNeighbours(domains, table.name(), new LinkedHashSet<>(codes), reader);
    return new Links(codes, pairs, table.name());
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

  /** Returns the pairs of a table, and adds the codes that they point to. */
  static List<int[]> listedPairs(Table table, List<String> codes) {
    boolean isPlain = table.headers().size() == 2 && table.find(HEADERS.get(0)) < 0;
    int[] columns = isPlain ? new int[] {0, 1} : HEADERS.stream().mapToInt(table::column).toArray();
    List<int[]> pairs = new ArrayList<>();
    for (int row = 0; row < table.rowCount(); row++) {
      codes.add(table.code(row, columns[0]));
      // A blank partner is how a list of pairs names an island.
      String other = table.codeOrBlank(row, columns[1]);
      if (other.equals(table.code(row, columns[0]))) {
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
}
