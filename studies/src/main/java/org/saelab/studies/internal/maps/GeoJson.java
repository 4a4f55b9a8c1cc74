package org.saelab.studies.internal.maps;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.saelab.population.InputException;
import org.saelab.population.table.Codes;

/** The features of a GeoJSON file that have polygons, and the codes and names that they carry. */
public record GeoJson(String name, List<Feature> features) {
  private static final int LISTED = 20;

  /**
   * One feature.
   *
   * @param rings the outlines and holes of all its polygons, each as x, y, x, y and so on
   */
  public record Feature(Map<String, String> properties, List<double[]> rings) {}

  /**
   * Returns the property that holds the domains' codes.
   *
   * @param given its name; if blank, it is the one property that has the most of the domains
   */
  public String key(String given, Set<String> domains) {
    Map<String, Set<String>> matches = new LinkedHashMap<>();
    for (Feature feature : features) {
      feature
          .properties()
          .forEach(
              (property, value) -> {
                Set<String> found = matches.computeIfAbsent(property, unseen -> new HashSet<>());
                if (domains.contains(value)) {
                  found.add(value);
                }
              });
    }
    String listed = propertiesInWords();
    if (!given.isEmpty()) {
      return Stream.concat(
              matches.keySet().stream().filter(given::equals),
              matches.keySet().stream().filter(given::equalsIgnoreCase))
          .findFirst()
          .orElseThrow(
              () -> new InputException(name + " has no property '" + given + "'." + listed));
    }
    int most = matches.values().stream().mapToInt(Set::size).max().orElse(0);
    if (most == 0) {
      refuseNearMisses(domains);
    }
    List<String> best = new ArrayList<>();
    matches.forEach(
        (property, found) -> best.addAll(found.size() == most ? List.of(property) : List.of()));
    if (most == 0 || best.stream().map(this::values).distinct().count() > 1) {
      throw new InputException(
          name
              + (most == 0
                  ? ": no property matches any domain, such as '" + domains.iterator().next() + "'."
                  : ": several properties could hold the domains' codes.")
              + " Name it with --map-key."
              + listed);
    }
    return best.get(0);
  }

  /** Refuses a map in which a property has the domains' codes, but written in another way. */
  private void refuseNearMisses(Set<String> domains) {
    Map<String, String> byLikeness = new HashMap<>();
    domains.forEach(domain -> byLikeness.put(Codes.likeness(domain), domain));
    String nearest = "";
    Set<List<String>> mostTwins = Set.of();
    for (String property : properties()) {
      Set<List<String>> twins = new LinkedHashSet<>();
      for (String value : values(property)) {
        String domain = byLikeness.get(Codes.likeness(value));
        if (domain != null) {
          twins.add(List.of(domain, value));
        }
      }
      if (twins.size() > mostTwins.size()) {
        nearest = property;
        mostTwins = twins;
      }
    }
    if (!mostTwins.isEmpty()) {
      throw new InputException(
          "%s: the property '%s' has the domains' codes, but written in another way: %s. Write them alike in both files."
              .formatted(name, nearest, Codes.twins(mostTwins.iterator().next()).orElseThrow()));
    }
  }

  /** Returns a sentence that lists the properties, with an example of each. */
  String propertiesInWords() {
    List<String> listed = properties().stream().limit(LISTED).map(this::withExample).toList();
    return listed.isEmpty()
        ? " Its features have no properties."
        : " Its properties are " + String.join(", ", listed) + ".";
  }

  /**
   * Returns the areas' names by their codes. They are in the property "name", or else in the most
   * varied of those like it, such as NAME_2 or LAD23NM.
   */
  Map<String, String> names(String key) {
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

  private List<String> values(String property) {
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
    Map<String, List<double[]>> areas = new TreeMap<>();
    Set<String> repeated = new TreeSet<>();
    List<String> codes = values(key);
    for (int f = 0; f < codes.size(); f++) {
      if (areas.containsKey(codes.get(f)) && !codes.get(f).isEmpty()) {
        repeated.add(codes.get(f));
      }
      areas
          .computeIfAbsent(codes.get(f), unseen -> new ArrayList<>())
          .addAll(features.get(f).rings());
    }
    if (areas.remove("") != null) {
      warnings.accept(
          "%s: %s of the features have no '%s', and are left out."
              .formatted(name, Collections.frequency(codes, ""), key));
    }
    if (!repeated.isEmpty()) {
      warnings.accept(
          "%s: features with the same '%s' are taken as one area: %s."
              .formatted(name, key, CodeLists.some(repeated)));
    }
    return areas;
  }
}
