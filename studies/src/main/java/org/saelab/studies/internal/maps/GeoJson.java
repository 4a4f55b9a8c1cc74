package org.saelab.studies.internal.maps;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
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

/** The features of a GeoJSON file (RFC 7946) that have polygons. */
public record GeoJson(String name, List<Feature> features) {
  /** The key under which a feature's own id is listed among its properties. */
  private static final String ID = "id";

  private static final int LISTED = 20;

  /**
   * One feature.
   *
   * @param rings the outlines and holes of all its polygons, each as x, y, x, y and so on
   */
  public record Feature(Map<String, String> properties, List<double[]> rings) {}

  /** Tells whether a file begins as JSON does. */
  public static boolean begins(byte[] bytes) {
    for (byte next : bytes) {
      // White space, the zeros of UTF-16 and a byte order mark come before the brace.
      if (next > ' ') {
        return next == '{';
      }
    }
    return false;
  }

  public static GeoJson read(String name, byte[] bytes) {
    List<Feature> features = new ArrayList<>();
    try (JsonParser parser = open(bytes)) {
      boolean isObject = parser.nextToken() == JsonToken.START_OBJECT;
      while (isObject && parser.nextToken() == JsonToken.FIELD_NAME) {
        if (parser.nextToken() == JsonToken.START_ARRAY
            && parser.currentName().equals("features")) {
          while (parser.nextToken() != JsonToken.END_ARRAY) {
            features.add(
                feature(parser.readValueAsTree(), name + ", feature " + (features.size() + 1)));
          }
        }
        parser.skipChildren();
      }
    } catch (IOException e) {
      JsonLocation place = e instanceof JsonProcessingException fault ? fault.getLocation() : null;
      throw new InputException(
          name
              + ": this is not GeoJSON, or is cut short"
              + (place == null
                  ? "."
                  : ", at line " + place.getLineNr() + ", column " + place.getColumnNr() + "."));
    }
    features.removeIf(feature -> feature.rings().isEmpty());
    if (features.isEmpty()) {
      throw new InputException(
          name
              + ": this is not GeoJSON with a collection of features that have polygons. Convert a"
              + " shapefile or TopoJSON first, as with sf::st_write in R.");
    }
    return new GeoJson(name, features);
  }

  /** JSON should be in Unicode, but programs on Windows also write their own code page. */
  private static JsonParser open(byte[] bytes) throws IOException {
    boolean isWide = bytes.length > 3 && (bytes[1] == 0 || bytes[2] == 0 || bytes[3] == 0);
    try {
      StandardCharsets.UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes, 0, isWide ? 0 : bytes.length));
    } catch (CharacterCodingException e) {
      return new ObjectMapper().createParser(new String(bytes, Charset.forName("windows-1252")));
    }
    return new ObjectMapper().createParser(bytes);
  }

  private static Feature feature(JsonNode json, String place) {
    Map<String, String> properties = new LinkedHashMap<>();
    json.path("properties")
        .properties()
        .forEach(entry -> properties.put(entry.getKey(), text(entry.getValue())));
    if (json.has(ID)) {
      properties.putIfAbsent(ID, text(json.get(ID)));
    }
    List<double[]> rings = new ArrayList<>();
    addRings(json.path("geometry"), rings, place);
    return new Feature(properties, rings);
  }

  private static String text(JsonNode value) {
    if (value.isNumber()) {
      return Double.isFinite(value.asDouble())
          ? value.decimalValue().stripTrailingZeros().toPlainString()
          : "";
    }
    return value.isNull() ? "" : Normalizer.normalize(value.asText().strip(), Normalizer.Form.NFC);
  }

  private static void addRings(JsonNode geometry, List<double[]> rings, String place) {
    JsonNode coordinates = geometry.path("coordinates");
    switch (geometry.path("type").asText()) {
      case "Polygon" -> coordinates.forEach(ring -> rings.add(ring(ring, place)));
      case "MultiPolygon" ->
          coordinates.forEach(polygon -> polygon.forEach(ring -> rings.add(ring(ring, place))));
      default -> geometry.path("geometries").forEach(part -> addRings(part, rings, place));
    }
    rings.removeIf(ring -> ring.length == 0);
  }

  private static double[] ring(JsonNode points, String place) {
    double[] ring = new double[2 * points.size()];
    for (int at = 0; at < ring.length; at++) {
      JsonNode value = points.path(at / 2).path(at % 2);
      ring[at] = value.asDouble();
      if (!value.isNumber() || !Double.isFinite(ring[at])) {
        throw new InputException(place + ": a point of its polygon is not a pair of numbers.");
      }
    }
    return ring;
  }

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
