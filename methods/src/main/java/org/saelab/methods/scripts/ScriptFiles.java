package org.saelab.methods.scripts;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.saelab.tables.TableReader;

/**
 * Finds the files on which a script depends, and gives their digest.
 *
 * <p>The loaded digest covers the files that the script opens while it loads, and those that its
 * text sources, imports or reads. {@link RuntimeFiles} tracks the rest: files that calls open, and
 * files that the text only names, since compiled code can read those without our knowing.
 */
final class ScriptFiles {
  static final int MOST_BYTES = 10_000_000;
  private static final int MOST_FILES = 1000;
  private static final String QUOTED = "[\"']([^\"'\\n\\r\\x00]{1,300})[\"']";
  private static final Pattern SOURCE = Pattern.compile("(?is).*\\.(r|py|java)");
  private static final Pattern CODE =
      Pattern.compile("[\"']([^\"'\\n\\r\\x00]{1,300}\\.(?:[Rr]|py))[\"']");
  private static final Pattern READ =
      Pattern.compile(
          "\\b(?:read[\\w.]*|load\\w*|scan|fread|dget|genfromtxt)\\s*\\(\\s*(?:file\\s*=\\s*)?"
              + QUOTED);
  private static final Pattern OPENED =
      Pattern.compile(
          "\\bopen\\s*\\(\\s*" + QUOTED + "\\s*(?:\\)|,\\s*(?:[\"']r[bt]?[\"']|encoding|newline))");
  private static final Pattern IMPORT =
      Pattern.compile("(?m)^[ \\t]*(?:from[ \\t]+([\\w.]+)[ \\t]+)?import[ \\t]+([\\w., \\t]+)");

  private static final Pattern NAMED = Pattern.compile("(?=" + QUOTED + ")");

  /** The system's own files, and the hidden folders in which libraries keep settings and caches. */
  private static final Pattern SYSTEM =
      Pattern.compile(
          "/(proc|sys|dev|etc|bin|lib|lib64|usr/(bin|lib|lib64|share)|System|Library)/.*"
              + "|.*/\\.(cache|config|matplotlib)/.*");

  private final long started = System.currentTimeMillis();
  private final ScriptRecord record;
  private final Path script;
  private final Path folder;
  private final Path current;
  private final Set<Path> files = new LinkedHashSet<>();
  private final Set<Path> named = new LinkedHashSet<>();
  private @Nullable RuntimeFiles runtimeFiles;
  private volatile boolean isCalled;
  private Path workingFolder;
  private String digest = "";

  ScriptFiles(Path file, Path current, ScriptRecord record) {
    this.current = current;
    this.record = record;
    // A missing file is refused under the name that the user gave.
    if (SOURCE.matcher(file.toString()).matches()) {
      TableReader.text(file, MOST_BYTES);
    } else {
      TableReader.identity(List.of(), List.of(file));
    }
    script = file.toAbsolutePath().normalize();
    folder = Objects.requireNonNull(script.getParent());
    workingFolder = folder;
    add(script);
  }

  static boolean isPython(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".py");
  }

  /** The script's own folder, unless it names a file that is found only from the current one. */
  Path workingFolder() {
    return workingFolder;
  }

  /** Returns the files, with the script first. */
  synchronized List<Path> all() {
    Set<Path> all = new LinkedHashSet<>(files);
    all.addAll(runtimeFiles().all());
    return List.copyOf(all);
  }

  /** Identifies the content of all the files. */
  synchronized String digest() {
    return runtimeFiles().digest();
  }

  synchronized String loadedDigest() {
    return digest;
  }

  /** Notes a file that an interpreter has opened while it loaded the script. */
  synchronized void addReadInLoading(String name) {
    if (runtimeFiles == null) {
      input(name).ifPresent(this::add);
    }
  }

  /** Notes a file that a finished call has opened. */
  synchronized void addRead(String name) {
    Path file = input(name).orElse(script);
    if (runtimeFiles != null && !file.equals(script)) {
      if (files.contains(file)) {
        runtimeFiles.addLoaded(file);
      } else {
        runtimeFiles.addRead(file);
      }
    }
  }

  void noteCall() {
    isCalled = true;
  }

  /** Fixes the digest, once the script has loaded. */
  synchronized void finishLoading() {
    digest = currentDigest();
    runtimeFiles = new RuntimeFiles(folder, digest, record);
    named.removeAll(files);
    named.forEach(file -> input(file.toString()).ifPresent(runtimeFiles()::addNamed));
  }

  /** Stops the run if the calls so far may have read two versions of a file. */
  synchronized void requireUnedited() {
    if (isCalled) {
      runtimeFiles().requireUnedited();
    }
  }

  private RuntimeFiles runtimeFiles() {
    return Objects.requireNonNull(runtimeFiles, "the script has not loaded");
  }

  /** Resolves a name, unless it is a system file or was written since the script started. */
  private Optional<Path> input(String name) {
    return resolve(workingFolder, name)
        .filter(file -> file.startsWith(folder) || !SYSTEM.matcher(file.toString()).matches())
        .filter(
            file -> {
              long modified = file.toFile().lastModified();
              return modified <= started || modified > System.currentTimeMillis();
            });
  }

  synchronized boolean haveChanged() {
    return !digest.equals(currentDigest());
  }

  /** The digest covers contents and not paths, so that the files can be moved. */
  private String currentDigest() {
    List<Path> ordered = new ArrayList<>(files);
    ordered
        .subList(1, ordered.size())
        .sort(Comparator.comparing(file -> String.valueOf(file.getFileName())));
    return TableReader.identity(List.of(), ordered);
  }

  private void add(Path file) {
    if (files.size() >= MOST_FILES
        || !files.add(file)
        || !SOURCE.matcher(file.toString()).matches()) {
      return;
    }
    String text = TableReader.text(file, MOST_BYTES).replaceAll("(?m)^[ \\t]*#.*$", "");
    for (String name : NAMED.matcher(text).results().map(match -> match.group(1)).toList()) {
      resolve(folder, name).or(() -> resolve(current, name)).ifPresent(named::add);
    }
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".java")) {
      return;
    }
    for (Pattern pattern : List.of(CODE, READ, OPENED)) {
      pattern.matcher(text).results().forEach(match -> addNamed(match.group(1), file));
    }
    if (isPython(file)) {
      IMPORT
          .matcher(text)
          .results()
          .forEach(match -> addImports(match.group(1), match.group(2), file));
    }
  }

  private void addNamed(String name, Path naming) {
    Optional<Path> beside =
        resolve(folder, name).or(() -> resolve(Objects.requireNonNull(naming.getParent()), name));
    Optional<Path> fromCurrent = resolve(current, name);
    if (beside.isEmpty() && fromCurrent.isPresent()) {
      workingFolder = current;
    }
    beside.or(() -> fromCurrent).ifPresent(this::add);
  }

  private void addImports(@Nullable String from, String names, Path importing) {
    boolean relative = from != null && from.startsWith(".");
    Path root = relative ? Objects.requireNonNull(importing.getParent()) : folder;
    for (String name : names.split(",", -1)) {
      String module = (from == null ? "" : from + ".") + name.strip().split("[ \\t]", -1)[0];
      Path path = root;
      for (String part : module.split("\\.", -1)) {
        if (!part.isEmpty()) {
          resolve(path, part + ".py").ifPresent(this::add);
          path = path.resolve(part);
          resolve(path, "__init__.py").ifPresent(this::add);
        }
      }
    }
  }

  private static Optional<Path> resolve(Path base, String name) {
    try {
      return Optional.of(base.resolve(name).normalize()).filter(Files::isRegularFile);
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }
}
