package org.saelab.results.folder;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What run.json says: which study a folder holds, and how far it has got.
 *
 * @param settings every setting's value, defaults included
 * @param scenarios the values of each listed scenario, which is crossed with the grid
 * @param grid the values of the settings that are crossed
 * @param inputs the SHA-256 of each input file, by its name
 * @param replicates the replicates last asked for
 * @param completedReplicates the replicates behind summary.csv; 0 until there is one
 */
@JsonPropertyOrder({"study", "seed", "replicates", "completed_replicates", "estimators"})
public record Manifest(
    String study,
    long seed,
    Map<String, String> settings,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Map<String, String>> scenarios,
    Map<String, List<String>> grid,
    Map<String, String> inputs,
    List<String> estimators,
    int replicates,
    int completedReplicates)
    implements Serializable {
  /** The version of the folder's format that this release writes. */
  public static final int FORMAT_VERSION = 2;

  static final String FILE = "run.json";

  /** Returns the values of each key of the listed scenarios and of the grid. */
  public Map<String, List<String>> varied() {
    Map<String, List<String>> all = new LinkedHashMap<>();
    for (String key : scenarios.isEmpty() ? Set.<String>of() : scenarios.get(0).keySet()) {
      all.put(key, scenarios.stream().map(one -> one.getOrDefault(key, "")).distinct().toList());
    }
    all.putAll(grid);
    return all;
  }

  public Manifest withInputs(Map<String, String> others) {
    return new Manifest(
        study,
        seed,
        settings,
        scenarios,
        grid,
        others,
        estimators,
        replicates,
        completedReplicates);
  }

  public Manifest completed(int count) {
    return new Manifest(
        study, seed, settings, scenarios, grid, inputs, estimators, replicates, count);
  }

  void write(Path folder, Map<String, ?> more) {
    Map<String, Object> json = Migration.versions(folder);
    Json.MAPPER
        .valueToTree(this)
        .properties()
        .forEach(one -> json.put(one.getKey(), one.getValue()));
    json.putAll(more);
    Json.write(folder.resolve(FILE), json);
  }

  static Manifest read(Path folder) {
    Path file = folder.resolve(FILE);
    JsonNode json;
    try {
      json = Json.MAPPER.readTree(file.toFile());
    } catch (IOException e) {
      throw new FolderException(file + " is damaged: it cannot be read as JSON.");
    }
    if (!json.path("format_version").isInt()) {
      throw damaged(file, "format_version");
    }
    int format = json.path("format_version").intValue();
    if (format > FORMAT_VERSION) {
      throw new FolderException(
          "%s has format version %s, and this saelab reads up to version %s. Use a newer release."
              .formatted(folder, format, FORMAT_VERSION));
    }
    if (json.has("method")) {
      throw new FolderException(
          folder + " holds the output of a fit to a file, not a study. Choose another --out.");
    }
    if (json instanceof ObjectNode fields && !fields.has("scenarios")) {
      fields.putArray("scenarios");
    }
    try {
      return Json.MAPPER.treeToValue(Migration.withImpliedSettings(json), Manifest.class);
    } catch (JsonProcessingException e) {
      throw damaged(
          file,
          e instanceof JsonMappingException at && !at.getPath().isEmpty()
              ? at.getPath().get(0).getFieldName()
              : "study");
    }
  }

  private static FolderException damaged(Path file, String field) {
    return new FolderException(
        file + " is damaged, or is not saelab's: '" + field + "' is missing or wrong.");
  }
}
