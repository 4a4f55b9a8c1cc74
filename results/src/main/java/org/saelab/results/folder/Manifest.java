package org.saelab.results.folder;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * What run.json says: which study a folder holds, and how far it has got.
 *
 * @param settings every setting's value, defaults included
 * @param grid the values of the settings that vary between scenarios
 * @param inputs the SHA-256 of each input file, by its name
 * @param replicates the replicates last asked for
 * @param completedReplicates the replicates behind summary.csv; 0 until there is one
 */
public record Manifest(
    String study,
    long seed,
    Map<String, String> settings,
    Map<String, List<String>> grid,
    Map<String, String> inputs,
    List<String> estimators,
    int replicates,
    int completedReplicates)
    implements Serializable {
  /** The version of the folder's format that this release writes. */
  public static final int FORMAT_VERSION = 2;

  static final String FILE = "run.json";

  public Manifest withInputs(Map<String, String> others) {
    return new Manifest(
        study, seed, settings, grid, others, estimators, replicates, completedReplicates);
  }

  public Manifest completed(int count) {
    return new Manifest(study, seed, settings, grid, inputs, estimators, replicates, count);
  }

  void write(Path folder, Map<String, ?> more) {
    Map<String, Object> json = Migration.versions(folder);
    json.put("study", study);
    json.put("seed", seed);
    json.put("replicates", replicates);
    json.put("completed_replicates", completedReplicates);
    json.put("estimators", estimators);
    json.put("settings", settings);
    json.put("grid", grid);
    json.put("inputs", inputs);
    json.putAll(more);
    Json.write(folder.resolve(FILE), json);
  }

  static Manifest read(Path folder) {
    Path file = folder.resolve(FILE);
    JsonNode json;
    try {
      json = new ObjectMapper().readTree(file.toFile());
    } catch (IOException e) {
      throw new FolderException(file + " is damaged: it cannot be read as JSON.");
    }
    int format = field(json, "format_version", JsonNode::isInt, file).intValue();
    if (format > FORMAT_VERSION) {
      throw new FolderException(
          "%s has format version %s, and this saelab reads up to version %s. Use a newer release."
              .formatted(folder, format, FORMAT_VERSION));
    }
    if (json.has("method")) {
      throw new FolderException(
          folder + " holds the output of a fit to a file, not a study. Choose another --out.");
    }
    return new Manifest(
        field(json, "study", JsonNode::isTextual, file).asText(),
        field(json, "seed", JsonNode::isIntegralNumber, file).longValue(),
        Migration.settings(
            json, map(field(json, "settings", JsonNode::isObject, file), JsonNode::asText)),
        map(field(json, "grid", JsonNode::isObject, file), Manifest::texts),
        map(field(json, "inputs", JsonNode::isObject, file), JsonNode::asText),
        texts(field(json, "estimators", JsonNode::isArray, file)),
        field(json, "replicates", JsonNode::isInt, file).intValue(),
        field(json, "completed_replicates", JsonNode::isInt, file).intValue());
  }

  private static JsonNode field(JsonNode json, String name, Predicate<JsonNode> valid, Path file) {
    if (!valid.test(json.path(name))) {
      throw new FolderException(
          file + " is damaged, or is not saelab's: '" + name + "' is missing or wrong.");
    }
    return json.path(name);
  }

  private static <T> Map<String, T> map(JsonNode object, Function<JsonNode, T> value) {
    Map<String, T> map = new LinkedHashMap<>();
    object.properties().forEach(entry -> map.put(entry.getKey(), value.apply(entry.getValue())));
    return map;
  }

  private static List<String> texts(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }
}
