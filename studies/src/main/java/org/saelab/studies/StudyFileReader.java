package org.saelab.studies;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.saelab.population.InputException;
import org.saelab.population.table.TableReader;
import org.saelab.studies.engine.StudyDefinition;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.settings.Scenario;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.SmallAreaMethod;

/** Reads a study file into a request. Paths in it are relative to the file. It runs no code. */
final class StudyFileReader {
  private static final int MOST_BYTES = 1_000_000;
  private static final int FORMAT_VERSION = 1;
  private static final List<String> SECTIONS = List.of("population", "design", "settings");
  private static final List<String> KEYS =
      List.of(
          "format_version",
          "population",
          "design",
          "settings",
          "estimators",
          "baseline",
          "groups",
          "measures",
          "grid",
          "replicates",
          "seed");

  private final Path file;
  private final Map<String, YamlNode> root;
  private final StudyDefinition study;
  private final RunRequest request;
  private final Settings defaults;

  private StudyFileReader(Path file, String source) {
    this.file = file;
    YamlNode whole = YamlNode.parse(source, file.toString());
    YamlNode version = whole.map().get("format_version");
    if (version != null && !version.scalar().equals(String.valueOf(FORMAT_VERSION))) {
      throw new InputException(
          version.place() + "this saelab reads format_version " + FORMAT_VERSION + " only.");
    }
    root = whole.map(KEYS);
    YamlNode generator = section("population").get("generator");
    if (generator == null && !section("population").containsKey("file")) {
      throw new InputException(
          root.getOrDefault("population", whole).place()
              + "the population needs 'generator', a built-in study, or 'file', a census.");
    }
    study =
        generator == null
            ? Studies.definition("census")
            : generator.checked(() -> Studies.definition(generator.scalar()));
    request = RunRequest.of(study.name());
    defaults = Settings.of(study.settings());
  }

  static boolean isStudyFile(String study) {
    return study.toLowerCase(Locale.ROOT).matches(".*\\.ya?ml");
  }

  static RunRequest read(Path file) {
    return read(file, TableReader.text(file, MOST_BYTES));
  }

  static RunRequest read(Path file, String source) {
    return new StudyFileReader(file, source).request();
  }

  private Map<String, YamlNode> section(String key) {
    return Optional.ofNullable(root.get(key)).map(YamlNode::map).orElse(Map.of());
  }

  private List<YamlNode> items(String key) {
    return Optional.ofNullable(root.get(key)).map(YamlNode::list).orElse(List.of());
  }

  private RunRequest request() {
    for (String section : SECTIONS) {
      section(section).forEach((key, node) -> setting(section + "." + key, key, node));
    }
    section("grid").forEach((key, node) -> node.checked(() -> grid(key, node)));
    section("groups")
        .forEach(
            (name, node) ->
                request.group(name, node.texts()).origin("group " + name, node.place()));
    items("measures").forEach(node -> request.origin("measure " + node.scalar(), node.place()));
    request.measures(items("measures").stream().map(YamlNode::scalar).toList());
    List<String> own = new ArrayList<>();
    for (YamlNode node : items("estimators")) {
      if (node.entries() == null) {
        own.add(node.scalar());
        request.origin("estimator " + node.scalar(), node.place());
      } else if (node.map(List.of("name", "file")).size() < 2) {
        throw new InputException(node.place() + "an added estimator needs a name and a file.");
      } else {
        node.checked(
            () ->
                request.addEstimator(
                    node.map().getOrDefault("name", node).scalar(),
                    Path.of(beside(node.map().getOrDefault("file", node).scalar()))));
      }
    }
    Optional.ofNullable(root.get("baseline"))
        .ifPresent(node -> request.baseline(node.scalar()).origin("baseline", node.place()));
    Optional.ofNullable(root.get("replicates"))
        .ifPresent(node -> request.replicates((int) whole(node, 1, 100_000_000)));
    Optional.ofNullable(root.get("seed"))
        .ifPresent(node -> request.seed(whole(node, Long.MIN_VALUE, Long.MAX_VALUE)));
    return request.estimators(own).origin("settings", file + ": ");
  }

  private void setting(String path, String typed, YamlNode node) {
    if (path.equals("population.generator")) {
      return;
    }
    String key =
        path.equals("population.file") ? "data" : path.equals("design.name") ? "design" : typed;
    String text = String.join(",", node.texts());
    if (request.settings().containsKey(key)) {
      throw new InputException(
          node.place() + "the key '" + typed + "' is repeated; keep one of the two.");
    }
    if (isOfMethod(key)) {
      request.set(key, text).origin("setting " + key, node.place());
      return;
    }
    node.checked(
        () -> {
          String value =
              defaults.declaration(key).isPath() && !text.isEmpty() ? beside(text) : text;
          request.set(key, value);
          return defaults.with(Map.of(key, value));
        });
  }

  private RunRequest grid(String key, YamlNode node) {
    if (request.settings().containsKey(key)) {
      throw new InputException("the setting " + key + " is given both a value and a grid.");
    }
    request.grid(key, node.texts());
    if (isOfMethod(key)) {
      return request.origin("setting " + key, node.place());
    }
    Map<String, List<String>> ofStudy = new LinkedHashMap<>(request.grid());
    ofStudy.keySet().removeIf(this::isOfMethod);
    Scenario.canonical(ofStudy, defaults);
    return request;
  }

  /** A method's setting is checked later, when it is known which methods are in the run. */
  private boolean isOfMethod(String key) {
    if (defaults.texts().containsKey(key)) {
      return false;
    }
    for (SmallAreaMethod method : Methods.catalogue().methods()) {
      if (method.settings().stream().anyMatch(setting -> setting.key().equals(key))) {
        return true;
      }
    }
    return key.contains(".");
  }

  private String beside(String path) {
    try {
      return path.startsWith("~/")
          ? System.getProperty("user.home") + path.substring(1)
          : file.resolveSibling(path).toString();
    } catch (InvalidPathException e) {
      throw new InputException("'" + path + "' is not a path.");
    }
  }

  private static long whole(YamlNode node, long least, long most) {
    if (!node.scalar().matches("-?\\d{1,18}")
        || Long.parseLong(node.scalar()) < least
        || Long.parseLong(node.scalar()) > most) {
      throw new InputException(
          node.place()
              + "'"
              + node.scalar()
              + "' is not a whole number"
              + (least > 0 ? " from " + least + " to " + most : "")
              + ", such as 200.");
    }
    return Long.parseLong(node.scalar());
  }
}
