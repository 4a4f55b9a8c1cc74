package org.saelab.tables.maps;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.saelab.population.InputException;
import org.saelab.tables.cells.Codes;
import org.saelab.tables.cells.Spellings;

/**
 * The features of a map that have polygons, and the codes and names that they carry.
 *
 * @param numeric the properties that are stored as numbers, and so have no leading zeros
 */
public record MapLayer(String name, List<Feature> features, Set<String> numeric) {
  /** The name of a GeoJSON feature's own id among its properties. */
  static final String ID = "id";

  /** Its name where a property is called id too. */
  static final String FEATURE_ID = "feature.id";

  private static final int LISTED = 20;

  /**
   * One feature.
   *
   * @param rings the outlines and holes of all its polygons, each as x, y, x, y and so on. A ring
   *     that is repeated counts once.
   */
  public record Feature(Map<String, String> properties, List<double[]> rings) {
    public Feature {
      Set<DoubleBuffer> seen = new HashSet<>();
      rings = rings.stream().filter(ring -> seen.add(DoubleBuffer.wrap(ring))).toList();
    }
  }

  /**
   * Returns the property that holds the domains' codes.
   *
   * @param given its name; if blank, it is the one property that has the most of the domains
   */
  public String key(String given, Set<String> domains, Spellings spellings) {
    if (!given.isEmpty()) {
      return named(given, domains);
    }
    List<String> best = mostMatching(properties(), domains, spellings::of);
    if (best.isEmpty()) {
      best = mostMatching(properties(), domains, Codes::likeness);
      if (!best.isEmpty() && !numeric.contains(best.get(0))) {
        refuseNearMisses(best.get(0), domains);
      }
    }
    if (best.stream().map(this::values).distinct().count() != 1) {
      throw new InputException(
          name
              + (best.isEmpty()
                  ? ": no property matches any domain, such as '" + domains.iterator().next() + "'."
                  : ": several properties could hold the domains' codes.")
              + " Name it with --map-key."
              + propertiesInWords());
    }
    return best.get(0);
  }

  /** The name id may mean a property or the features' own id, and the domains tell which. */
  private String named(String given, Set<String> domains) {
    Set<String> all = properties();
    String property =
        Stream.concat(
                all.stream().filter(given::equals), all.stream().filter(given::equalsIgnoreCase))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        name + " has no property '" + given + "'." + propertiesInWords()));
    List<String> meant = property.equals(ID) ? List.of(ID, FEATURE_ID) : List.of(property);
    return mostMatching(meant, domains, Codes::likeness).stream().findFirst().orElse(property);
  }

  /**
   * Returns the properties that have the most domains, if any has one, comparing codes in a form.
   */
  private List<String> mostMatching(
      Collection<String> properties, Set<String> domains, UnaryOperator<String> form) {
    Set<String> wanted = domains.stream().map(form).collect(Collectors.toSet());
    List<String> best = new ArrayList<>();
    long most = 1;
    for (String property : properties) {
      long found = values(property).stream().map(form).filter(wanted::contains).distinct().count();
      if (found > most) {
        most = found;
        best.clear();
      }
      if (found == most) {
        best.add(property);
      }
    }
    return best;
  }

  /** Refuses a property that has the domains' codes, but written in another way. */
  private void refuseNearMisses(String property, Set<String> domains) {
    Optional<String> twins = new CodeLists(domains, name, Set.copyOf(values(property))).twins();
    if (twins.isPresent()) {
      throw new InputException(
          "%s: the property '%s' has the domains' codes, but written in another way: %s. Write them alike in both files."
              .formatted(name, property, twins.get()));
    }
  }

  /** Returns the map with its key written as the domains are, as 01001 for the number 1001. */
  public MapLayer spelledAs(String key, Set<String> domains, Spellings spellings) {
    UnaryOperator<String> spelling =
        numeric.contains(key) ? CodeLists.spellingOfNumbers(domains) : spellings::of;
    List<Feature> spelled = new ArrayList<>();
    for (Feature feature : features) {
      Map<String, String> properties = new LinkedHashMap<>(feature.properties());
      properties.computeIfPresent(key, (unused, code) -> spelling.apply(code));
      spelled.add(new Feature(properties, feature.rings()));
    }
    return new MapLayer(name, spelled, numeric);
  }

  /** Returns a sentence that lists the properties, with an example of each. */
  public String propertiesInWords() {
    List<String> listed = properties().stream().limit(LISTED).map(this::withExample).toList();
    return listed.isEmpty()
        ? " Its features have no properties."
        : " Its properties are " + String.join(", ", listed) + ".";
  }

  /**
   * Returns the areas' names by their codes. They are in the property "name", or else in the most
   * varied of those like it, such as NAME_2 or LAD23NM.
   */
  public Map<String, String> names(String key) {
    Map<String, String> best = Map.of();
    for (String property : properties()) {
      if (property.matches("(?i).*name.*|.*nm|nom|nombre|nome|naam")) {
        Map<String, String> names = property.equals(key) ? Map.of() : names(key, property);
        if (property.equalsIgnoreCase("name") && (property.equals(key) || !names.isEmpty())) {
          return names;
        }
        if (Set.copyOf(names.values()).size() > Set.copyOf(best.values()).size()) {
          best = names;
        }
      }
    }
    return best;
  }

  /** Returns none if one area's features differ in the property, which then names their parts. */
  private Map<String, String> names(String key, String property) {
    List<String> codes = values(key);
    List<String> names = values(property);
    Map<String, String> byCode = new HashMap<>();
    for (int f = 0; f < names.size(); f++) {
      String name = names.get(f);
      if (!name.isEmpty()
          && !codes.get(f).isEmpty()
          && !byCode.computeIfAbsent(codes.get(f), unseen -> name).equals(name)) {
        return Map.of();
      }
    }
    return byCode;
  }

  private Set<String> properties() {
    Set<String> all = new LinkedHashSet<>();
    features.forEach(feature -> all.addAll(feature.properties().keySet()));
    return all;
  }

  List<String> values(String property) {
    return features.stream()
        .map(feature -> feature.properties().getOrDefault(property, ""))
        .toList();
  }

  private String withExample(String property) {
    return property + " (such as '" + values(property).get(0) + "')";
  }

  /**
   * Returns each area's rings. Features with one key are one area, and those without a key are left
   * out.
   */
  public Map<String, List<double[]>> areas(String key, Consumer<String> warnings) {
    boolean isGlobe = Surface.of(features.stream().map(Feature::rings).toList()) == Surface.GLOBE;
    Map<String, List<List<double[]>>> parts = new TreeMap<>();
    List<String> codes = values(key);
    for (int f = 0; f < codes.size(); f++) {
      List<double[]> rings = features.get(f).rings();
      parts
          .computeIfAbsent(codes.get(f), unseen -> new ArrayList<>())
          .add(isGlobe ? rings.stream().map(Rings::continuous).toList() : rings);
    }
    if (parts.remove("") != null) {
      warnings.accept(
          "%s: %s of the features have no '%s', and are left out."
              .formatted(name, Collections.frequency(codes, ""), key));
    }
    List<String> repeated =
        parts.keySet().stream()
            .filter(code -> parts.getOrDefault(code, List.of()).size() > 1)
            .toList();
    if (!repeated.isEmpty()) {
      warnings.accept(
          "%s: features with the same '%s' are taken as one area: %s."
              .formatted(name, key, CodeLists.some(repeated)));
    }
    Map<String, List<double[]>> areas = new TreeMap<>();
    parts.forEach((code, own) -> areas.put(code, Rings.union(own)));
    return areas;
  }
}
