package org.saelab.studies.bundle;

import java.io.File;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Gives files their places in a bundle. Files that find each other by relative paths stay together,
 * under the innermost folder that holds them all. The folders above that one are not named.
 */
final class Places {
  private final Map<Path, String> outermost = new LinkedHashMap<>();

  /** Takes sets of whole paths of folders, each of which must stay together. */
  Places(Collection<Set<Path>> groups) {
    Set<Path> roots = new TreeSet<>();
    for (Set<Path> group : groups) {
      for (Path folder : group) {
        Path root = folder;
        for (Path other : group) {
          while (!other.startsWith(root) && root.getParent() != null) {
            root = root.getParent();
          }
        }
        roots.add(root);
      }
    }
    for (Path root : roots) {
      if (outermost.keySet().stream().noneMatch(root::startsWith)) {
        // The name is kept, as a script in R/ may name ../R/helper.R. That of a home is its user's.
        String name =
            root.getFileName() == null || root.equals(Path.of(System.getProperty("user.home")))
                ? "home"
                : root.getFileName().toString();
        String place = Sources.FOLDER + "/" + name;
        for (int number = 2;
            outermost.values().stream().anyMatch(place::equalsIgnoreCase);
            number++) {
          place = Sources.FOLDER + "/" + number + "/" + name;
        }
        outermost.put(root, place);
      }
    }
  }

  Set<Path> roots() {
    return outermost.keySet();
  }

  String of(Path path) {
    Path whole = whole(path);
    Path root = roots().stream().filter(whole::startsWith).findFirst().orElseThrow();
    return text(
        Path.of(Objects.requireNonNull(outermost.get(root))).resolve(root.relativize(whole)));
  }

  /** Returns the relative path from a folder's place to another place. */
  static String from(String folder, String place) {
    String path = text(Path.of(folder).relativize(Path.of(place)));
    return path.isEmpty() ? "." : path;
  }

  static Path whole(Path path) {
    return path.toAbsolutePath().normalize();
  }

  static Path folderOf(Path file) {
    return Objects.requireNonNull(whole(file).getParent());
  }

  static String text(Path path) {
    return path.toString().replace(File.separatorChar, '/');
  }

  /** Returns the ways in which a study file can write a path from the root or from the home. */
  static List<String> wholeSpellings(String path) {
    String home = System.getProperty("user.home");
    if (path.startsWith(home + "/")) {
      return List.of(path, "~" + path.substring(home.length()));
    }
    return Path.of(path).isAbsolute() ? List.of(path) : List.of();
  }

  /** Returns what replaces paths in a text, the longest first, but never a part of a name. */
  static UnaryOperator<String> replacing(Map<String, String> paths) {
    if (paths.isEmpty()) {
      return UnaryOperator.identity();
    }
    Pattern any =
        Pattern.compile(
            paths.keySet().stream()
                .sorted(Comparator.comparing(String::length).reversed())
                .map(Pattern::quote)
                .collect(Collectors.joining("|", "(?<![\\w./~-])(?:", ")(?![\\w-]|\\.\\w)")));
    return text ->
        any.matcher(text)
            .replaceAll(
                match ->
                    Matcher.quoteReplacement(Objects.requireNonNull(paths.get(match.group()))));
  }
}
