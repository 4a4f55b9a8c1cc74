package org.saelab.studies.internal.maps;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.saelab.population.InputException;
import org.saelab.population.table.Codes;

/** Words for lists of codes, and for two lists that should have been the same. */
public final class CodeLists {
  private static final int NAMED = 5;

  /** With fewer than this share of the domains found, the codes are of another kind. */
  private static final double ALMOST_NONE = 0.2;

  private CodeLists() {}

  public static String some(Collection<String> codes) {
    return String.join(", ", codes.stream().limit(NAMED).toList())
        + (codes.size() > NAMED ? " and " + (codes.size() - NAMED) + " more" : "");
  }

  /**
   * Warns of the codes that only the data or only a map has, and refuses if almost none match.
   *
   * @param consequence what becomes of a domain that the map lacks
   */
  public static void match(
      Set<String> domains,
      String map,
      Set<String> codes,
      String consequence,
      Consumer<String> warnings) {
    List<String> absent = domains.stream().filter(code -> !codes.contains(code)).sorted().toList();
    List<String> spare = codes.stream().filter(code -> !domains.contains(code)).sorted().toList();
    Map<String, String> alike = new HashMap<>();
    spare.forEach(code -> alike.putIfAbsent(Codes.likeness(code), code));
    String hint =
        absent.stream()
            .filter(code -> alike.containsKey(Codes.likeness(code)))
            .findFirst()
            .flatMap(
                code -> Codes.twins(List.of(code, alike.getOrDefault(Codes.likeness(code), code))))
            .map(twins -> " The codes " + twins + ".")
            .orElse("");
    int found = domains.size() - absent.size();
    if (found < ALMOST_NONE * domains.size()) {
      throw new InputException(
          "%s has only %s of the %s domains. It has codes such as %s, and the data have %s.%s"
              .formatted(
                  map,
                  found,
                  domains.size(),
                  some(spare.isEmpty() ? codes : spare),
                  some(absent),
                  hint));
    }
    if (!absent.isEmpty()) {
      warnings.accept(
          "%s of the %s domains are not in %s, and %s: %s.%s"
              .formatted(absent.size(), domains.size(), map, consequence, some(absent), hint));
    }
    if (!spare.isEmpty()) {
      warnings.accept(
          "%s of the areas in %s are not in the data, and are left out: %s."
              .formatted(spare.size(), map, some(spare)));
    }
  }
}
