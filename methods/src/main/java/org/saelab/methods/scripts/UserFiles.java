package org.saelab.methods.scripts;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.saelab.population.InputException;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.spi.Indicator;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Parameters;
import org.saelab.studies.spi.PopulationSource;
import org.saelab.studies.spi.SampleDesign;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.TableEstimator;
import org.saelab.tables.TableReader;

/** Loads users' files of code. Closing it ends their processes and threads. */
public final class UserFiles implements AutoCloseable {
  /**
   * How code is run.
   *
   * @param stopping tells whether the user has asked to stop
   * @param currentFolder where a script's file is sought if it is not beside the script
   */
  public record Conditions(
      double secondsPerCall,
      BooleanSupplier stopping,
      Consumer<String> warnings,
      Path currentFolder) {
    /** Takes this process's own current folder. */
    public Conditions(double secondsPerCall, BooleanSupplier stopping, Consumer<String> warnings) {
      this(secondsPerCall, stopping, warnings, Path.of("").toAbsolutePath());
    }

    TimeLimit timeLimit() {
      return new TimeLimit(secondsPerCall, stopping);
    }
  }

  /**
   * Loaded code.
   *
   * @param files all that it is made of, with the named file first
   * @param digest identifies their content
   * @param arguments those that a script's function takes; none for Java
   */
  public record Loaded<T>(T code, List<Path> files, String digest, Set<String> arguments) {}

  private static final List<String> SCRIPTS = List.of(".r", ".py");
  private static final List<String> JAVA = List.of(".java", ".jar");

  private static final Pattern FIXED_SEED =
      Pattern.compile("(?m)^[^#\\n]*\\b(seed|default_rng)\\(\\s*\\d+L?\\s*\\)");

  private final Conditions conditions;
  private final ScriptLogs logs = new ScriptLogs();
  private final List<Runnable> closers = new ArrayList<>();

  /** Estimators that share a file, as in a tuning grid, share its interpreters. */
  private final Map<List<Object>, Script> scripts = new HashMap<>();

  private final Map<Path, List<ScriptFiles>> filesOf = new HashMap<>();
  private final ScriptRecord record = new ScriptRecord();

  public UserFiles(Conditions conditions) {
    this.conditions = conditions;
  }

  /** Tells whether a word is the name of a file of code, and not that of something built in. */
  public static boolean isCode(String word) {
    return endsWithAny(word, SCRIPTS) || endsWithAny(word, JAVA);
  }

  /** Returns the name by which a file of code goes: its own, without the ending. */
  public static String nameOf(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
  }

  /** Tells whether a word is the name of an R or Python file. */
  public static boolean isScript(String word) {
    return endsWithAny(word, SCRIPTS);
  }

  /** Tells whether any R or Python file has been loaded. */
  public boolean hasScripts() {
    return !scripts.isEmpty();
  }

  public ScriptLogs logs() {
    return logs;
  }

  /** Returns all that a loaded file is made of; nothing if it was not loaded. */
  public List<Path> filesOf(Path file) {
    return filesOf.getOrDefault(file, List.of()).stream()
        .flatMap(files -> files.all().stream())
        .distinct()
        .toList();
  }

  /** Returns the files that have been loaded, as they were named. */
  public Set<Path> loaded() {
    return Set.copyOf(filesOf.keySet());
  }

  /** Returns the folder in which a loaded file runs, if that is not its own. */
  public Optional<Path> otherFolderOf(Path file) {
    return filesOf.getOrDefault(file, List.of()).stream()
        .map(ScriptFiles::workingFolder)
        .filter(folder -> !folder.equals(file.toAbsolutePath().normalize().getParent()))
        .findFirst();
  }

  /** Returns the versions of R, Python and the packages that the scripts have loaded so far. */
  public Map<String, String> versions() {
    Map<String, String> versions = new HashMap<>();
    scripts.values().forEach(script -> versions.putAll(script.versions()));
    return versions;
  }

  /** Returns the scripts' record. Restore a folder's into it before loading any code. */
  public ScriptRecord record() {
    return record;
  }

  /** Returns what a report must say of the scripts. */
  public List<String> warnings() {
    return scripts.values().stream()
        .flatMap(script -> script.warning().stream())
        .distinct()
        .sorted()
        .toList();
  }

  /** Stops the run if a file that a script's calls read has been edited since it began. */
  public void requireUnedited() {
    filesOf.values().forEach(loaded -> loaded.forEach(ScriptFiles::requireUnedited));
  }

  /** Loads a script, or a Java class that is a {@link TableEstimator} or a whole method. */
  public Loaded<SmallAreaMethod> method(String name, Path file) {
    return load(
        name,
        file,
        ScriptRole.ESTIMATOR,
        script ->
            Methods.of(
                name,
                Set.of(Need.AREAS),
                (problem, context) ->
                    ScriptAdapters.estimate(
                        script, problem, context.parameters(), context.random("script"))),
        code -> code.isWholeMethod() ? code.method(name) : Methods.of(name, code.estimator()));
  }

  public Loaded<PopulationSource> generator(Path file) {
    return load(
        "generator", file, ScriptRole.GENERATOR, ScriptAdapters::generator, JavaCode::generator);
  }

  public Loaded<SampleDesign> design(Path file) {
    return load("design", file, ScriptRole.DESIGN, ScriptAdapters::design, JavaCode::design);
  }

  public Loaded<Indicator> target(String name, Path file) {
    return load(
        "target-" + name,
        file,
        ScriptRole.TARGET,
        script -> ScriptAdapters.target(script, Parameters.NONE),
        JavaCode::target);
  }

  private <T> Loaded<T> load(
      String name,
      Path file,
      ScriptRole role,
      Function<Script, T> ofScript,
      Function<JavaCode, T> ofJava) {
    List<ScriptFiles> loaded = filesOf.computeIfAbsent(file, unused -> new ArrayList<>());
    if (isScript(file.toString())) {
      Script script =
          scripts.computeIfAbsent(List.of(file, role), unused -> script(name, file, role));
      loaded.add(script.files());
      return new Loaded<>(
          ofScript.apply(script),
          script.files().all(),
          script.files().digest(),
          script.arguments());
    }
    ScriptFiles files = new ScriptFiles(file, conditions.currentFolder(), record);
    files.finishLoading();
    loaded.add(files);
    String described = role == ScriptRole.ESTIMATOR ? "the estimator " + name : "the " + name;
    return new Loaded<>(ofJava.apply(java(described, file)), files.all(), files.digest(), Set.of());
  }

  private Script script(String name, Path file, ScriptRole role) {
    Script script = new Script(file, role, conditions, line -> logs.add(name, line), record);
    closers.add(script::close);
    if (FIXED_SEED.matcher(TableReader.text(file, ScriptFiles.MOST_BYTES)).find()) {
      conditions
          .warnings()
          .accept(
              file
                  + " sets a fixed seed, after which it draws the same numbers in every replicate."
                  + " saelab seeds each call, so remove that unless it is meant.");
    }
    return script;
  }

  private JavaCode java(String name, Path file) {
    if (!endsWithAny(file.toString(), JAVA)) {
      throw new InputException(
          file + ": an estimator, generator, design or target is a .R, .py, .java or .jar file.");
    }
    try {
      JavaCode code = new JavaCode(file, new TimedCalls(name, conditions.timeLimit()));
      closers.add(code::close);
      return code;
    } catch (IOException e) {
      throw new InputException(file + " cannot be loaded: " + e.getMessage() + ".");
    }
  }

  private static boolean endsWithAny(String word, List<String> endings) {
    return endings.stream().anyMatch(word.toLowerCase(Locale.ROOT)::endsWith);
  }

  @Override
  public void close() {
    closers.forEach(Runnable::run);
  }
}
