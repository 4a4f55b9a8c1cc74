package org.saelab.studies.bundle;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.saelab.core.Folders;
import org.saelab.core.request.Answer;
import org.saelab.core.request.Listener;
import org.saelab.core.text.ShellWords;
import org.saelab.reports.page.ReportFiles;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.folder.FolderException;
import org.saelab.results.folder.JobFolder;
import org.saelab.results.folder.Json;
import org.saelab.results.folder.Manifest;
import org.saelab.results.folder.RunFolder;
import org.saelab.studies.plan.RunPlan;

/** Packs a finished run's sources and results, without the paths of the author's machine. */
public final class BundleJob {
  /** The results that go in are named, so that no other file of the folder can leak data. */
  private static final Pattern AGGREGATES =
      Pattern.compile("(summary|domains|pairs|comparison)\\.csv|(tables|figures)/[^.].*");

  private static final Pattern ROWS = Pattern.compile("estimates\\.csv|replicate-\\d+/.*");
  private static final Pattern MESSAGES = Pattern.compile("failures\\.csv|logs/.*");
  private static final String RESULTS = "results/";
  private static final String HOME = System.getProperty("user.home");

  private final BundleRequest request;
  private final Path folder;
  private final Manifest run;
  private final Sources sources;
  private final Listener listener;
  private final UnaryOperator<String> withoutPaths;

  /** The file with each entry's content, by the entry's name. */
  private final Map<String, Path> entries = new TreeMap<>();

  private final Path scratch;
  private final List<String> notes = new ArrayList<>();

  private BundleJob(BundleRequest request, Listener listener, Path scratch) {
    this.request = request;
    this.listener = listener;
    this.scratch = scratch;
    folder = request.folder();
    run = finishedRun();
    sources =
        Sources.read(folder)
            .filter(kept -> kept.summary().equals(Sources.hash(folder.resolve("summary.csv"))))
            .orElseThrow(
                () ->
                    refusal(
                        "it has no record of the scripts and versions behind its summary.csv, as an"
                            + " earlier release wrote it or it was changed. Give its 'saelab run'"
                            + " command again, which uses the saved replicates and adds the"
                            + " record."));
    if (!sources.obstacles().isEmpty()) {
      throw refusal(sources.obstacles().get(0));
    }
    Map<String, String> paths = new HashMap<>(sources.places());
    paths.putIfAbsent(HOME, "~");
    // A bare name says nothing of the machine, and may be an ordinary word.
    paths.keySet().removeIf(path -> path.length() < 2 || !path.contains(File.separator));
    withoutPaths = Places.replacing(paths);
  }

  /** Answers with no table, and sentences that say what was packed. */
  public static Answer run(BundleRequest request, Listener listener) {
    Path scratch = Folders.temporary();
    try {
      return new BundleJob(request, listener, scratch).pack();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + e.getMessage(), e);
    } finally {
      Folders.delete(scratch);
    }
  }

  private Manifest finishedRun() {
    if (!Files.isRegularFile(folder.resolve("run.json")) || JobFolder.isOne(folder)) {
      throw refusal("it is not the folder of one run of a study.");
    }
    Manifest held = RunFolder.inspect(folder).orElseThrow();
    if (held.completedReplicates() < held.replicates()) {
      throw refusal("the run is unfinished. Its command resumes it.");
    }
    return held;
  }

  private FolderException refusal(String cause) {
    return new FolderException(folder + " cannot be bundled: " + cause);
  }

  private Answer pack() throws IOException {
    List<Sources.Input> withheld = addInputs();
    addResults();
    addNotes();
    addText("README.md", BundlePage.of(run, sources, withheld, notes));
    AtomicFiles.bytes(request.out(), this::zip);
    notes.forEach(listener::warn);
    List<String> summary = new ArrayList<>();
    for (Sources.Input input : sources.inputs()) {
      if (input.kind() == Sources.Kind.DATA) {
        summary.add(
            (request.withData()
                    ? "Data included: "
                    : "Data left out, but for its hash (see --with-data): ")
                + input.original());
      }
    }
    summary.add("The bundle is %s, with %s files.".formatted(request.out(), entries.size()));
    return Answer.of(Map.of(), List.of(), summary, null);
  }

  /** Adds the study's files and their hashes, and returns those that are left out. */
  private List<Sources.Input> addInputs() throws IOException {
    List<Sources.Input> withheld = new ArrayList<>();
    StringBuilder sums = new StringBuilder();
    for (Sources.Input input : sources.inputs()) {
      boolean isData = input.kind() == Sources.Kind.DATA;
      String hash = input.sha256();
      if (isData && !request.withData()) {
        withheld.add(input);
      } else {
        Path file = isData ? Path.of(input.original()) : folder.resolve(input.place());
        if (!Files.isRegularFile(file) || !Sources.hash(file).equals(hash)) {
          throw refusal(
              file
                  + " is missing, or has changed since the run. "
                  + (isData
                      ? "Restore it, or leave out --with-data."
                      : "Give the run's command again."));
        }
        entries.put(input.place(), file);
        if (input.kind() == Sources.Kind.STUDY) {
          file = addText(input.place(), withRelativePaths(Files.readString(file), input.place()));
          hash = Sources.hash(file);
        }
        if (!isData
            && namesThisMachine(new String(Files.readAllBytes(file), StandardCharsets.UTF_8))) {
          notes.add(
              input.place()
                  + " has a path of the author's machine, which may need changing on another.");
        }
      }
      sums.append(hash).append("  ").append(input.place()).append('\n');
    }
    if (!sums.isEmpty()) {
      addText("SHA256SUMS", sums.toString());
    }
    return withheld;
  }

  private String withRelativePaths(String study, String place) {
    String beside = place.substring(0, place.lastIndexOf('/'));
    Map<String, String> paths = new HashMap<>();
    sources
        .places()
        .forEach(
            (path, moved) ->
                Places.wholeSpellings(path)
                    .forEach(whole -> paths.put(whole, Places.from(beside, moved))));
    paths.remove(File.separator);
    String changed = Places.replacing(paths).apply(study);
    if (!changed.equals(study)) {
      notes.add("In the bundle's " + place + ", the absolute paths have been made relative.");
    }
    return changed;
  }

  private boolean namesThisMachine(String text) {
    List<String> known = new ArrayList<>(sources.places().keySet());
    sources.inputs().forEach(input -> known.add(input.original()));
    known.add(HOME + File.separator);
    return known.stream()
        .flatMap(path -> Places.wholeSpellings(path).stream())
        .anyMatch(path -> path.length() > 1 && text.contains(path));
  }

  private void addNotes() {
    if (namesThisMachine(String.join(" ", sources.command()))) {
      notes.add(
          "The command has a path of the author's machine, which may need changing on another.");
    }
    if (sources.lacksEarlierVersions()) {
      notes.add(
          "An earlier command began this run, and did not record its versions of Java, R, Python"
              + " and their packages. Those listed are of the later commands.");
    }
    for (String input : run.inputs().keySet()) {
      if (input.startsWith(RunPlan.JAR_INPUT)) {
        notes.add(
            "The " + input + " is from a jar on SAELAB_CLASSPATH, which is not in the bundle.");
      }
    }
  }

  private void addResults() throws IOException {
    Path real = folder.toRealPath();
    List<Path> files;
    try (Stream<Path> all = Files.walk(real)) {
      files = all.filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)).toList();
    }
    for (Path file : files) {
      String name = Places.text(real.relativize(file));
      if (AGGREGATES.matcher(name).matches()
          || (request.withData() && ROWS.matcher(name).matches())) {
        entries.put(RESULTS + name, file);
      } else if (request.withData() && MESSAGES.matcher(name).matches()) {
        addText(
            RESULTS + name,
            withoutPaths.apply(new String(Files.readAllBytes(file), StandardCharsets.UTF_8)));
      }
    }
    JsonNode description = withoutPaths(Json.readOrEmpty(folder.resolve("run.json")));
    addText(RESULTS + "run.json", description.toPrettyString() + "\n");
    addReport();
  }

  /** Draws the page anew. Its warnings may quote cells of the data. */
  private void addReport() {
    ReportFiles.load(folder); // This refuses results that have changed since the run.
    ObjectNode saved =
        (ObjectNode) withoutPaths(Json.readOrEmpty(folder.resolve(ReportFiles.FILE)));
    ObjectNode report = saved.withObjectProperty("report");
    int warnings = report.path("warnings").size();
    if (!request.withData() && warnings > 0) {
      report
          .putArray("warnings")
          .add(
              "The run's warnings ("
                  + warnings
                  + ") are left out, as they may quote its data. A repeat gives them again.");
    }
    report.put("command", ShellWords.join(sources.command()));
    saved.putObject("checksums");
    Path drawn = scratch.resolve("drawn");
    AtomicFiles.text(drawn.resolve(ReportFiles.FILE), out -> out.write(saved.toString()));
    entries.forEach(
        (name, file) -> {
          if (name.startsWith(RESULTS + "figures/")) {
            AtomicFiles.bytes(
                drawn.resolve(name.substring(RESULTS.length())), out -> Files.copy(file, out));
          }
        });
    entries.put(RESULTS + "report.html", ReportFiles.draw(drawn, ReportFiles.load(drawn)));
  }

  private JsonNode withoutPaths(JsonNode json) {
    if (json instanceof ObjectNode object) {
      object.properties().forEach(entry -> entry.setValue(withoutPaths(entry.getValue())));
    } else if (json instanceof ArrayNode array) {
      for (int index = 0; index < array.size(); index++) {
        array.set(index, withoutPaths(array.get(index)));
      }
    }
    return json.isTextual() ? TextNode.valueOf(withoutPaths.apply(json.textValue())) : json;
  }

  private Path addText(String name, String text) {
    Path file = scratch.resolve(name);
    AtomicFiles.text(file, out -> out.write(text));
    entries.put(name, file);
    return file;
  }

  private void zip(OutputStream out) throws IOException {
    // A folder may hold nothing but data that are left out, or be only where the command is given.
    Set<String> folders = new TreeSet<>();
    for (Sources.Input input : sources.inputs()) {
      folders.add(input.place().substring(0, input.place().lastIndexOf('/') + 1));
    }
    if (!sources.currentFolder().isEmpty()) {
      folders.add(sources.currentFolder() + "/");
    }
    try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(out))) {
      for (String name : folders) {
        zip.putNextEntry(new ZipEntry(name));
      }
      for (Map.Entry<String, Path> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        Files.copy(entry.getValue(), zip);
      }
    }
  }
}
