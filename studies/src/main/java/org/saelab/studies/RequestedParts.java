package org.saelab.studies;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;
import org.saelab.studies.api.AreaEstimator;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.tables.TableSteps;

/**
 * The parts of a request that are known by name: its settings, its parameters, its own code, its
 * groups, its map and its data's steps.
 */
abstract class RequestedParts {

  final Map<String, Path> estimatorFiles = new LinkedHashMap<>();
  final Map<String, AreaEstimator> estimatorObjects = new LinkedHashMap<>();
  final Map<String, String> origins = new HashMap<>();
  final RequestSettings settings = new RequestSettings();
  final Map<String, String> variants = new LinkedHashMap<>();
  final Map<String, SmallAreaMethod> methods = new LinkedHashMap<>();
  final Map<String, Object> code = new LinkedHashMap<>();
  final Map<String, List<String>> groups = new LinkedHashMap<>();

  TableSteps steps = TableSteps.NONE;
  @Nullable Path map;
  String mapKey = "";

  public TableSteps steps() {
    return steps;
  }

  public Optional<Path> map() {
    return Optional.ofNullable(map);
  }

  public String mapKey() {
    return mapKey;
  }

  public Map<String, List<String>> groups() {
    return Collections.unmodifiableMap(groups);
  }

  public Set<String> parameters() {
    return settings.parameterNames();
  }

  /**
   * Returns the generator, design and targets that are objects, by the settings that would name
   * their files.
   */
  public Map<String, Object> code() {
    return Collections.unmodifiableMap(code);
  }

  public Map<String, Path> estimatorFiles() {
    return Collections.unmodifiableMap(estimatorFiles);
  }

  public Map<String, AreaEstimator> estimatorObjects() {
    return Collections.unmodifiableMap(estimatorObjects);
  }

  public Set<String> estimatorKeys() {
    return Collections.unmodifiableSet(settings.estimatorKeys);
  }

  public Map<String, String> variants() {
    return Collections.unmodifiableMap(variants);
  }

  public Map<String, SmallAreaMethod> methods() {
    return Collections.unmodifiableMap(methods);
  }

  /** A bare key overrides what a study file's settings say of that key for one method. */
  void overrideFile(String bare) {
    settings
        .values
        .keySet()
        .removeIf(
            key ->
                key.endsWith("." + bare)
                    && origins.containsKey("setting " + key)
                    && !settings.estimatorKeys.contains(key));
  }

  String requireNew(String name) {
    if (name.isBlank()
        || name.length() > 100
        || name.contains(",")
        || !name.equals(name.strip())
        || estimatorFiles.containsKey(name)
        || estimatorObjects.containsKey(name)
        || variants.containsKey(name)
        || methods.containsKey(name)) {
      throw new InputException(
          "an added estimator needs a name of its own, of up to 100 characters and without commas,"
              + " not '"
              + name
              + "'.");
    }
    return name;
  }

  void copyTo(RequestedParts copy) {
    settings.copyTo(copy.settings);
    copy.variants.putAll(variants);
    copy.methods.putAll(methods);
    copy.code.putAll(code);
    copy.estimatorFiles.putAll(estimatorFiles);
    copy.estimatorObjects.putAll(estimatorObjects);
    copy.origins.putAll(origins);
    copy.groups.putAll(groups);
    copy.steps = steps;
    copy.map = map;
    copy.mapKey = mapKey;
  }
}
