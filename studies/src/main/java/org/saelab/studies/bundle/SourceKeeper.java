package org.saelab.studies.bundle;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.saelab.methods.scripts.UserFiles;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.folder.Json;
import org.saelab.results.folder.Product;
import org.saelab.studies.plan.RunPlan;
import org.saelab.studies.plan.ScenarioRun;
import org.saelab.studies.request.Attachments;
import org.saelab.studies.settings.Settings;

/** Copies a run's study file and scripts into its folder, and writes their {@link Sources}. */
public final class SourceKeeper {
  /** Any other file that a script reads may be confidential, and counts as data. */
  private static final Pattern CODE =
      Pattern.compile("(?is).*\\.(r|py|java|jar|stan|jags|bugs?|c|cc|cpp|h|hpp|f|f90|jl|sh)");

  private final RunPlan plan;
  private final Attachments.@Nullable StudyFile studyFile;
  private final Optional<Sources> earlier;
  private final Optional<String> earlierRelease;
  private final Map<Path, byte[]> copies = new TreeMap<>();
  private final Set<String> pathSettings = new TreeSet<>();

  /** Reads the code before the run starts, as it may be edited while the run goes on. */
  public SourceKeeper(RunPlan plan) {
    this.plan = plan;
    studyFile = plan.attached().file();
    earlier = Sources.read(plan.folder());
    earlierRelease =
        Optional.ofNullable(
            Json.readOrEmpty(plan.folder().resolve("run.json"))
                .path("product_version")
                .textValue());
    if (studyFile != null) {
      copies.put(Places.whole(studyFile.path()), studyFile.text().getBytes(StandardCharsets.UTF_8));
    }
    readCode();
  }

  /** Writes the copies and the record, once summary.csv is written. */
  public void keep() {
    readCode();
    Map<Path, String> hashes = plan.reader().hashes();
    Map<Path, List<Path>> named = namedPaths(hashes.keySet());
    RepeatCommand command = new RepeatCommand(plan);
    Places places = new Places(groups(named, command));
    Map<String, Sources.Input> inputs = new TreeMap<>();
    Map<String, String> moved = new TreeMap<>();
    named.forEach(
        (path, files) -> {
          moved.put(path.toString(), places.of(path));
          files.forEach(
              file -> inputs.computeIfAbsent(places.of(file), place -> keep(file, place, hashes)));
        });
    String current =
        named.keySet().stream()
            .flatMap(path -> plan.files().otherFolderOf(path).stream())
            .findFirst()
            .map(places::of)
            .orElse("");
    List<String> words =
        command.words(
            pathSettings,
            word ->
                named.containsKey(Path.of(word))
                    ? Places.from(current, places.of(Path.of(word)))
                    : word,
            Places.from(current, Sources.REPEAT));
    places.roots().forEach(root -> moved.put(root.toString(), places.of(root)));
    new Sources(
            words,
            current,
            List.copyOf(inputs.values()),
            moved,
            versions(),
            earlier.map(Sources::lacksEarlierVersions).orElse(earlierRelease.isPresent()),
            obstacles(),
            Sources.hash(plan.folder().resolve("summary.csv")))
        .write(plan.folder());
  }

  private void readCode() {
    for (Path loaded : plan.files().loaded()) {
      for (Path file : plan.files().filesOf(loaded)) {
        if (CODE.matcher(file.toString()).matches() && !copies.containsKey(file)) {
          try {
            copies.put(file, Files.readAllBytes(file));
          } catch (IOException e) {
            plan.inputWarnings().warn(file + " cannot be read, so the folder keeps no copy of it.");
          }
        }
      }
    }
  }

  private Sources.Input keep(Path file, String place, Map<Path, String> hashes) {
    Path whole = Places.whole(file);
    byte[] copy = copies.get(whole);
    if (copy == null) {
      String hash = hashes.containsKey(file) ? hashes.get(file) : Sources.hash(file);
      return new Sources.Input(place, Sources.Kind.DATA, hash, file.toAbsolutePath().toString());
    }
    Path kept = plan.folder().resolve(place);
    AtomicFiles.bytes(kept, out -> out.write(copy));
    boolean isStudy = studyFile != null && whole.equals(Places.whole(studyFile.path()));
    return new Sources.Input(
        place,
        isStudy ? Sources.Kind.STUDY : Sources.Kind.CODE,
        Sources.hash(kept),
        whole.toString());
  }

  /** Returns each path that the request names, with the files that it stands for. */
  private Map<Path, List<Path>> namedPaths(Set<Path> read) {
    Map<Path, List<Path>> named = new TreeMap<>();
    plan.files().loaded().forEach(file -> named.put(file, plan.files().filesOf(file)));
    for (ScenarioRun<?> run : plan.scenarios()) {
      Settings settings = run.scenario().settings();
      for (Map.Entry<String, String> setting : settings.texts().entrySet()) {
        if (settings.declaration(setting.getKey()).isPath() && !setting.getValue().isBlank()) {
          pathSettings.add(setting.getKey());
          named.computeIfAbsent(
              Path.of(setting.getValue()),
              path ->
                  read.stream()
                      .filter(file -> Places.whole(file).startsWith(Places.whole(path)))
                      .toList());
        }
      }
    }
    Set<Path> others = new TreeSet<>(read);
    named.values().forEach(files -> files.forEach(others::remove));
    plan.request().files().steps().joins().forEach(join -> others.add(join.path()));
    others.forEach(file -> named.put(file, List.of(file)));
    Optional.ofNullable(plan.request().map())
        .ifPresent(map -> named.putIfAbsent(map, mapFiles(map)));
    if (studyFile != null) {
      named.put(studyFile.path(), List.of(studyFile.path()));
    }
    return named;
  }

  private static List<Path> mapFiles(Path map) {
    List<Path> files = new ArrayList<>(List.of(map));
    if (map.toString().toLowerCase(Locale.ROOT).endsWith(".shp")) {
      for (String side : List.of(".dbf", ".shx", ".cpg")) {
        Stream.of(side, side.toUpperCase(Locale.ROOT))
            .map(ending -> map.resolveSibling(UserFiles.nameOf(map) + ending))
            .filter(Files::isRegularFile)
            .findFirst()
            .ifPresent(files::add);
      }
    }
    return files;
  }

  /** Returns the sets of folders that relative paths tie together. */
  private List<Set<Path>> groups(Map<Path, List<Path>> named, RepeatCommand command) {
    Set<String> inCommand = new HashSet<>();
    command.words(
        pathSettings,
        word -> {
          inCommand.add(Path.of(word).toString());
          return word;
        },
        Sources.REPEAT);
    List<Set<Path>> groups = new ArrayList<>();
    for (Map.Entry<Path, List<Path>> entry : named.entrySet()) {
      Path path = entry.getKey();
      Set<Path> folders = new HashSet<>();
      folders.add(Files.isDirectory(path) ? Places.whole(path) : Places.folderOf(path));
      entry.getValue().forEach(file -> folders.add(Places.folderOf(file)));
      plan.files().otherFolderOf(path).ifPresent(folders::add);
      if (studyFile != null
          && !inCommand.contains(path.toString())
          && Places.wholeSpellings(path.toString()).stream()
              .noneMatch(studyFile.text()::contains)) {
        folders.add(Places.folderOf(studyFile.path()));
      }
      groups.add(folders);
    }
    return groups;
  }

  /** Saved blocks may come from other versions, so those of earlier commands stay. */
  private Map<String, List<String>> versions() {
    Map<String, List<String>> all = new TreeMap<>(earlier.map(Sources::versions).orElse(Map.of()));
    earlierRelease.ifPresent(version -> all.putIfAbsent("saelab", List.of(version)));
    Map<String, String> now = new HashMap<>(plan.files().versions());
    now.put("saelab", Product.version());
    now.put("Java", System.getProperty("java.version"));
    now.put("system", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    now.forEach(
        (name, version) ->
            all.merge(
                name,
                List.of(version),
                (old, next) -> Stream.concat(old.stream(), next.stream()).distinct().toList()));
    return all;
  }

  private List<String> obstacles() {
    List<String> obstacles = new ArrayList<>();
    if (!plan.attached().code().isEmpty() || !plan.attached().methods().isEmpty()) {
      obstacles.add(
          "some of its code was an object of a Java program. Run it with that code in a .java or"
              + " .jar file.");
    }
    for (String name : new TreeSet<>(plan.added().absent())) {
      obstacles.add(
          "it holds the estimator %s, whose file the last command did not give. Give that command again with --add-estimator %s=FILE; unchanged code is not fitted again."
              .formatted(name, name));
    }
    for (String key : pathSettings) {
      if (plan.planned().grid().containsKey(key)) {
        obstacles.add(
            "its grid varies "
                + key
                + ", so its scenarios are named by paths of this machine. Make a run for each"
                + " file.");
      }
    }
    if (studyFile != null
        && (studyFile.text().isEmpty()
            || !studyFile.path().toString().matches("(?is).*\\.ya?ml"))) {
      obstacles.add("its study was not read from a .yaml file, which a command needs.");
    }
    return obstacles;
  }
}
