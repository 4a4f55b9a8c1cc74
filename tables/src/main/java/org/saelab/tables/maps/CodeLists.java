package org.saelab.tables.maps;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.saelab.population.InputException;
import org.saelab.tables.TableReader;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.cells.Codes;

/** Words for lists of codes, and for two lists that should have been the same. */
public final class CodeLists {

  /** With fewer than this share of the domains found, the codes are of another kind. */
  private static final double ALMOST_NONE = 0.2;

  private final int domains;
  private final String map;
  private final Set<String> codes;

  /** The codes that only the data have. */
  private final List<String> absent;

  /** The codes that only the map has. */
  private final List<String> spare;

  public CodeLists(Set<String> domains, String map, Set<String> codes) {
    this.domains = domains.size();
    this.map = map;
    this.codes = codes;
    absent = domains.stream().filter(code -> !codes.contains(code)).sorted().toList();
    spare = codes.stream().filter(code -> !domains.contains(code)).sorted().toList();
  }

  public static String some(Collection<String> codes) {
    return Cells.some(codes);
  }

  /**
   * Warns of the codes that only the data or only their neighbours have, and refuses if almost none
   * match, or if a domain would lose its neighbours by a difference in spelling.
   */
  static void matchNeighbours(
      Set<String> domains, String map, Set<String> codes, TableReader reader) {
    CodeLists lists = new CodeLists(domains, map, codes);
    if (lists.found() < ALMOST_NONE * domains.size()) {
      throw new InputException(lists.failure());
    }
    lists.requireOneCase(reader);
    Optional<String> twins =
        lists.pairsAlike().map(Codes::twinsByZeros).flatMap(Optional::stream).findFirst();
    if (twins.isPresent()) {
      throw new InputException(
          "%s has domains' codes that are written in another way: %s. Write them alike in both files."
              .formatted(map, twins.get()));
    }
    lists.warn("are islands", "are left out", reader);
  }

  /**
   * Returns a function from a number to the domain that is that number with leading zeros, if only
   * one is. It leaves any other number as it is.
   */
  static UnaryOperator<String> spellingOfNumbers(Set<String> domains) {
    Map<String, String> byNumber = new HashMap<>();
    for (String domain : domains) {
      String number = Codes.likeness(domain);
      byNumber.merge(number, domain, (first, second) -> number);
    }
    return number -> byNumber.getOrDefault(number, number);
  }

  public int found() {
    return domains - absent.size();
  }

  public String failure() {
    return "%s has only %s of the %s domains. It has codes such as %s, and the data have %s.%s"
        .formatted(
            map, found(), domains, some(spare.isEmpty() ? codes : spare), some(absent), hint());
  }

  /** Takes what becomes of a domain that the map lacks, and of an area that the data lack. */
  public void warn(String ofAbsent, String ofSpare, TableReader reader) {
    requireOneCase(reader);
    if (!absent.isEmpty()) {
      reader.warn(
          "%s of the %s domains are not in %s, and %s: %s.%s"
              .formatted(absent.size(), domains, map, ofAbsent, some(absent), hint()));
    }
    if (!spare.isEmpty()) {
      reader.inform(
          "%s of the areas in %s are not in the data, and %s: %s."
              .formatted(spare.size(), map, ofSpare, some(spare)));
    }
  }

  private void requireOneCase(TableReader reader) {
    reader
        .spellings()
        .requireOneCase(
            map + " and the data", Stream.concat(absent.stream(), spare.stream()).toList());
  }

  private String hint() {
    return twins().map(twins -> " The codes " + twins + ".").orElse("");
  }

  /** Points out two codes that differ only in their zeros, case or spacing. */
  Optional<String> twins() {
    return pairsAlike().findFirst().flatMap(Codes::twins);
  }

  private Stream<List<String>> pairsAlike() {
    Map<String, String> alike = new HashMap<>();
    spare.forEach(code -> alike.putIfAbsent(Codes.likeness(code), code));
    return absent.stream()
        .filter(code -> alike.containsKey(Codes.likeness(code)))
        .map(code -> List.of(code, alike.getOrDefault(Codes.likeness(code), code)));
  }
}
