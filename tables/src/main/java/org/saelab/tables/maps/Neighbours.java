package org.saelab.tables.maps;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;
import org.saelab.tables.TableReader;

/**
 * Which of some domains border on which.
 *
 * @param links each domain's neighbours, in order, with every link at both its ends
 * @param source says where the links come from
 */
public record Neighbours(List<String> domains, int[][] links, String source) {
  /**
   * Reads a list of pairs, a GAL file or a map. Areas that are not among the domains are left out.
   */
  public static Neighbours read(
      Path file, BorderRule rule, List<String> domains, TableReader reader) {
    Set<String> wanted = new LinkedHashSet<>(domains);
    MapFile opened = MapFile.open(file, reader);
    Links found;
    if (opened.isMap()) {
      found = Links.ofMap(opened.layer(reader::warn), rule, wanted, reader);
    } else if (!Double.isNaN(rule.tolerance()) || rule.countsCorners()) {
      throw new InputException(
          "--border-tolerance and --corners are for a GeoJSON file or a shapefile, and "
              + file
              + " is neither.");
    } else if (GalReader.begins(opened.content())) {
      found = Links.ofGal(opened.content(), wanted, reader);
    } else {
      found = Links.ofTable(reader.read(file, Links.HEADERS), wanted, reader);
    }
    Map<String, Integer> places = new HashMap<>();
    domains.forEach(domain -> places.put(domain, places.size()));
    List<int[]> pairs = found.pairs();
    pairs.forEach(
        pair -> Arrays.setAll(pair, end -> places.getOrDefault(found.codes().get(pair[end]), -1)));
    pairs.removeIf(pair -> pair[0] < 0 || pair[1] < 0);
    if (pairs.isEmpty()) {
      throw new InputException(found.source() + ": no two of the domains are neighbours.");
    }
    return new Neighbours(domains, links(domains.size(), pairs), found.source());
  }

  /** Reads all the areas of a list of pairs, a GAL file or a map. */
  public static Neighbours readAll(Path file, BorderRule rule, TableReader reader) {
    MapFile opened = MapFile.open(file, reader);
    List<String> codes = new ArrayList<>();
    if (opened.isMap()) {
      MapLayer map = opened.layer(warning -> {});
      if (rule.key().isEmpty()) {
        throw new InputException(file + ": name the property with the areas' codes, as map_key.");
      }
      codes.addAll(map.values(map.key(rule.key(), Set.of(), reader.spellings())));
      codes.removeIf(String::isEmpty);
    } else if (GalReader.begins(opened.content())) {
      codes.addAll(GalReader.read(opened.content()).keySet());
    } else {
      Links.listedPairs(reader.read(file, Links.HEADERS), codes);
    }
    codes.replaceAll(reader.spellings()::of);
    return read(file, rule, List.copyOf(new TreeSet<>(codes)), reader);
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
        .text(Links.HEADERS.get(0), i -> domains.get(pairs.get(i)[0]))
        .text(Links.HEADERS.get(1), i -> domains.get(pairs.get(i)[1]));
  }
}
