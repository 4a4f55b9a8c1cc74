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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.saelab.population.InputException;
import org.saelab.studies.internal.maps.GeoJson.Feature;

/** Parses the bytes of a GeoJSON file (RFC 7946). */
public final class GeoJsonReader {
  /** The key under which a feature's own id is listed among its properties. */
  private static final String ID = "id";

  private GeoJsonReader() {}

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
}
