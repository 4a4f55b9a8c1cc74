package org.saelab.studies;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import org.saelab.methods.scripts.UserFiles;
import org.saelab.methods.settings.ParameterKeys;
import org.saelab.population.InputException;
import org.saelab.studies.definition.Scenario;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.survey.SurveyStudy;
import org.saelab.tables.TableReader;

/** Reads a study file into a request. Paths in it are relative to the file. It runs no code. */
final class StudyFileReader {
  private static final int MOST_BYTES = 1_000_000;
  private static final int FORMAT_VERSION = 1;
  private static final List<String> SECTIONS = List.of("population", "design", "settings");
  private static final List<String> KEYS =
      List.of(
          "format_version",
          "title",
          "parameters",
          "population",
          "targets",
          "design",
          "settings",
          "estimators",
          "baseline",
          "groups",
          "measures",
          "scenarios",
          "grid",
          "map",
          "map_key",
          "replicates",
          "seed");

  private final Path file;
  private final Map<String, YamlNode> root;
  private final StudyDefinition study;
  private final RunRequest request;
  private final RequestSettings given;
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
              + "the population needs 'generator', a script or a built-in one, or 'file', a"
              + " census.");
    }
    study =
        generator == null
            ? Studies.definition("census")
            : generator.checked(() -> studyOf(generator.scalar()));
    request = RunRequest.of(study.name());
    given = request.settings();
    defaults = Settings.of(study.settings());
  }

  private static StudyDefinition studyOf(String generator) {
    if (UserFiles.isCode(generator) || SurveyStudy.generators().contains(generator)) {
      return SurveyStudy.custom();
    }
    try {
      return Studies.definition(generator);
    } catch (InputException e) {
      List<String> known = new ArrayList<>(SurveyStudy.generators());
      Studies.definitions().forEach(study -> known.add(study.name()));
      throw InputException.unknown("generator", generator, known);
    }
  }

  static boolean isStudyFile(String study) {
    return study.toLowerCase(Locale.ROOT).matches(".*\\.ya?ml");
  }

  /** Every study that 'saelab new' makes is a study.yaml, and is known by its folder. */
  static Path defaultFolder(Path file, String study) {
    String stem = UserFiles.nameOf(file);
    Path home = Objects.requireNonNull(file.toAbsolutePath().normalize().getParent()).getFileName();
    boolean isNamedByFolder =
        stem.equals("study") && home != null && study.equals(SurveyStudy.CUSTOM);
    return Path.of("runs", isNamedByFolder ? String.valueOf(home) : stem);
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
    request.title(root.getOrDefault("title", YamlNode.NOTHING).scalar());
    section("parameters").forEach((name, node) -> node.checked(() -> parameter(name, node)));
    StudyFileLists lists = new StudyFileLists(request, this::beside);
    if (!items("targets").isEmpty() && !defaults.texts().containsKey("targets")) {
      throw new InputException(
          items("targets").get(0).place()
              + study.name()
              + " has its own targets. A census or a generator of units takes others.");
    }
    lists.targets(items("targets"));
    lists.estimators(items("estimators"));
    for (String section : SECTIONS) {
      section(section).forEach((key, node) -> setting(section + "." + key, key, node));
    }
    for (YamlNode node : items("scenarios")) {
      Map<String, YamlNode> entries = node.map();
      Map<String, String> values = new LinkedHashMap<>();
      entries.forEach((key, value) -> values.put(key, scenarioValue(key, value)));
      node.checked(() -> request.scenario(values));
    }
    Optional.ofNullable(root.get("scenarios"))
        .ifPresent(node -> request.origin("scenarios", node.place()));
    section("grid").forEach((key, node) -> node.checked(() -> grid(key, node)));
    section("groups").forEach(lists::group);
    items("measures").forEach(node -> request.origin("measure " + node.scalar(), node.place()));
    request.measures(items("measures").stream().map(YamlNode::scalar).toList());
    Optional.ofNullable(root.get("baseline"))
        .ifPresent(node -> request.baseline(node.scalar()).origin("baseline", node.place()));
    Optional.ofNullable(root.get("map"))
        .ifPresent(node -> request.map(Path.of(node.checked(() -> beside(node.scalar())))));
    request.mapKey(root.getOrDefault("map_key", YamlNode.NOTHING).scalar());
    Optional.ofNullable(root.get("replicates"))
        .ifPresent(node -> request.replicates((int) whole(node, 1, 100_000_000)));
    Optional.ofNullable(root.get("seed"))
        .ifPresent(node -> request.seed(whole(node, Long.MIN_VALUE, Long.MAX_VALUE)));
    return request;
  }

  private void setting(String path, String typed, YamlNode node) {
    String key = keyOf(path, typed, node);
    if (key.isEmpty()) {
      return;
    }
    String text = String.join(",", node.texts());
    if (given.values.containsKey(key)) {
      throw new InputException(
          node.place() + "the key '" + typed + "' is repeated; keep one of the two.");
    }
    if (isOfMethod(key)) {
      request
          .setExactly(key, isOfScript(key) ? node.parameter() : text)
          .origin("setting " + key, node.place());
      return;
    }
    node.checked(
        () -> {
          String value =
              defaults.declaration(key).isPath() && !text.isEmpty() ? beside(text) : text;
          request.setExactly(key, value);
          return defaults.with(Map.of(key, value));
        });
  }

  /**
   * Returns the setting that a key of the file stands for; blank for one that only names the study.
   */
  private String keyOf(String path, String typed, YamlNode node) {
    return switch (path) {
      case "population.generator" ->
          UserFiles.isCode(node.scalar())
              ? "generator_file"
              : SurveyStudy.generators().contains(node.scalar()) ? "generator" : "";
      case "population.file" -> "data";
      case "design.name" -> "design";
      case "design.file" -> "design_file";
      default -> typed;
    };
  }

  private RunRequest parameter(String name, YamlNode node) {
    if (node.texts().isEmpty() && !node.isString()) {
      throw new InputException("the parameter " + name + " needs a value.");
    }
    return request.parameter(name, node.parameter());
  }

  private RunRequest grid(String key, YamlNode node) {
    if (given.parameters.containsKey(key)) {
      request.grid(ParameterKeys.key(key), node.parameters());
      String full = ParameterKeys.key(key);
      Scenario.canonical(
          Map.of(full, node.parameters()), Settings.of(List.of(ParameterKeys.setting(full))));
      return request;
    }
    requireFreeSetting(key, "a grid");
    request.grid(key, isOfScript(key) ? node.parameters() : node.texts());
    if (isOfMethod(key)) {
      return request.origin("setting " + key, node.place());
    }
    Map<String, List<String>> ofStudy = new LinkedHashMap<>(given.grid);
    ofStudy.keySet().removeIf(this::isOfMethod);
    Scenario.canonical(ofStudy, defaults);
    return request;
  }

  private String scenarioValue(String key, YamlNode node) {
    List<String> texts = node.texts();
    if (given.parameters.containsKey(key)) {
      return node.parameter();
    }
    request.origin("setting " + key, node.place());
    return node.checked(
        () -> {
          requireFreeSetting(key, "scenarios");
          return isOfScript(key) ? node.parameter() : String.join(",", texts);
        });
  }

  /** Refuses to vary what is no setting, or has a value already. */
  private void requireFreeSetting(String key, String variedBy) {
    if (!defaults.texts().containsKey(key) && !isOfMethod(key) && !given.parameters.isEmpty()) {
      List<String> known = new ArrayList<>(new TreeSet<>(given.parameters.keySet()));
      known.addAll(defaults.texts().keySet());
      throw InputException.unknown("parameter or setting", key, known);
    }
    if (given.values.containsKey(key)) {
      throw new InputException(
          "the setting %s is given both a value and %s.".formatted(key, variedBy));
    }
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

  /** A script's own setting is one of its parameters. */
  private boolean isOfScript(String key) {
    return request.isScript(key.substring(0, Math.max(0, key.lastIndexOf('.'))));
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
