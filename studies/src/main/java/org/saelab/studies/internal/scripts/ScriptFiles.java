package org.saelab.studies.internal.scripts;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.saelab.population.table.TableReader;

/**
 * All the files that a script is made of. They are those that it reads while it loads, and those
 * that its text names in a way that shows it will load them later.
 */
final class ScriptFiles {
  static final int MOST_BYTES = 10_000_000;
  private static final int MOST_FILES = 1000;
  private static final String QUOTED = "[\"']([^\"'\\n\\r\\x00]{1,300})[\"']";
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

  private final Path script;
  private final Path folder;
  private final Path current;
  private final Set<Path> files = new LinkedHashSet<>();
  private final Set<Path> late = new HashSet<>();
  private Path workingFolder;
  private String digest = "";

  ScriptFiles(Path file, Path current) {
    this.current = current;
    // A missing file is refused under the name that the user gave.
    TableReader.text(file, MOST_BYTES);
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
    return List.copyOf(files);
  }

  synchronized String digest() {
    return digest;
  }

  /** Notes a file that the script has read, and tells whether it comes too late to count. */
  synchronized boolean addRead(String name) {
    Optional<Path> file = resolve(workingFolder, name);
    if (file.isEmpty() || files.contains(file.get())) {
      return false;
    }
    if (digest.isEmpty()) {
      add(file.get());
      return false;
    }
    return late.add(file.get());
  }

  /** Fixes the files, once the script has loaded. */
  synchronized void freeze() {
    digest = currentDigest();
  }

  synchronized boolean haveChanged() {
    return !digest.equals(currentDigest());
  }

  /** Only the content counts, so that the files can be moved or shipped. */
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
        || !file.toString().matches("(?is).*\\.(r|py)")) {
      return;
    }
    String text = TableReader.text(file, MOST_BYTES).replaceAll("(?m)^[ \\t]*#.*$", "");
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
