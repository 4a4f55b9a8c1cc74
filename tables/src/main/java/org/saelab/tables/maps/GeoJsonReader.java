package org.saelab.tables.maps;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.saelab.population.InputException;
import org.saelab.tables.maps.MapLayer.Feature;
import org.saelab.tables.source.Encodings;
import org.saelab.tables.source.UnreadFormats;

/** Parses the bytes of a GeoJSON file (RFC 7946). */
final class GeoJsonReader {
  private final String name;
  private final List<Feature> features = new ArrayList<>();

  /** Each feature's own id, which is apart from its properties. */
  private final List<JsonNode> ids = new ArrayList<>();

  /** By property, whether all its values are numbers. */
  private final Map<String, Boolean> isNumeric = new HashMap<>();

  private GeoJsonReader(String name) {
    this.name = name;
  }

  /** Tells whether a file begins as JSON does. */
  static boolean begins(byte[] bytes) {
    for (byte next : bytes) {
      // White space, the zeros of UTF-16 and a byte order mark come before the brace.
      if (next > ' ') {
        return next == '{';
      }
    }
    return false;
  }

  static MapLayer read(String name, byte[] bytes) {
    return new GeoJsonReader(name).layer(bytes);
  }

  private MapLayer layer(byte[] bytes) {
    // JSON should be in Unicode, but programs on Windows also write their own code page.
    try (JsonParser parser = new ObjectMapper().createParser(Encodings.decode(bytes))) {
      boolean isObject = parser.nextToken() == JsonToken.START_OBJECT;
      while (isObject && parser.nextToken() == JsonToken.FIELD_NAME) {
        JsonToken value = parser.nextToken();
        if (value == JsonToken.START_ARRAY && parser.currentName().equals("features")) {
          while (parser.nextToken() != JsonToken.END_ARRAY) {
            addFeature(parser.readValueAsTree());
          }
        } else if (parser.currentName().equals("arcs")) {
          throw new InputException(
              name + ": this is TopoJSON, which is not read. " + UnreadFormats.SAVE_MAP + ".");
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
    addIds();
    features.removeIf(feature -> feature.rings().isEmpty());
    if (features.isEmpty()) {
      throw new InputException(
          name + ": this is not GeoJSON with a collection of features that have polygons.");
    }
    isNumeric.values().removeIf(isNumber -> !isNumber);
    return new MapLayer(name, features, isNumeric.keySet());
  }

  private void addFeature(JsonNode json) {
    List<double[]> rings = new ArrayList<>();
    addRings(json.path("geometry"), rings, name + ", feature " + (features.size() + 1));
    Feature feature = new Feature(new LinkedHashMap<>(), rings);
    json.path("properties")
        .properties()
        .forEach(entry -> put(feature, entry.getKey(), entry.getValue()));
    features.add(feature);
    ids.add(json.path("id"));
  }

  /** Lists the features' own ids among their properties, under a name that none of those has. */
  private void addIds() {
    boolean isTaken =
        features.stream().anyMatch(feature -> feature.properties().containsKey(MapLayer.ID));
    for (int f = 0; f < ids.size(); f++) {
      if (!ids.get(f).isMissingNode()) {
        put(features.get(f), isTaken ? MapLayer.FEATURE_ID : MapLayer.ID, ids.get(f));
      }
    }
  }

  private void put(Feature feature, String property, JsonNode value) {
    feature.properties().put(property, text(value));
    isNumeric.merge(property, value.isNumber() || value.isNull(), Boolean::logicalAnd);
  }

  private static String text(JsonNode value) {
    if (value.isNumber()) {
      return Double.isFinite(value.asDouble()) ? MapText.number(value.decimalValue()) : "";
    }
    return value.isNull() ? "" : MapText.tidy(value.asText());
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
      if (!value.isNumber() || !Rings.isCoordinate(ring[at])) {
        throw new InputException(place + ": a point of its polygon is not a pair of numbers.");
      }
    }
    return ring;
  }
}
