package org.saelab.tables.maps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.saelab.population.InputException;
import org.saelab.tables.maps.MapFile.Content;
import org.saelab.tables.source.Encodings;

/**
 * Parses a GAL file, as spdep, GeoDa and PySAL write it. The header is the number of areas, alone
 * or as in "0 25 layer field". Each area then has a line with its code and its number of
 * neighbours, and a line with their codes, which for an island is blank or absent.
 */
final class GalReader {
  private static final Pattern HEADER =
      Pattern.compile("\\s*+(?:(\\d{1,9})|0[ \\t]++(\\d{1,9})(?:[ \\t].*)?)\\s*");
  private static final Pattern GAP = Pattern.compile("\\s+");

  /** The bytes that are searched for the header. */
  private static final int START = 400;

  private final Content file;
  private final List<String> lines;

  /** The number of lines that have been read. */
  private int line = 1;

  private GalReader(Content file) {
    this.file = file;
    lines = Encodings.decode(file.bytes()).lines().toList();
  }

  /** Tells whether a file is named as a GAL file, or has a header that no list of pairs has. */
  static boolean begins(Content file) {
    byte[] start = Arrays.copyOf(file.bytes(), Math.min(START, file.bytes().length));
    String first = Encodings.decode(start).lines().findFirst().orElse("");
    return file.hasExtension("gal")
        || (HEADER.matcher(first).matches() && GAP.split(first.strip(), -1).length != 2);
  }

  /** Returns each area's neighbours, in the order of the file. */
  static Map<String, Set<String>> read(Content file) {
    return new GalReader(file).areas();
  }

  private Map<String, Set<String>> areas() {
    Matcher header = HEADER.matcher(lines.isEmpty() ? "" : lines.get(0));
    if (!header.matches()) {
      throw fault("a GAL file begins with the number of areas, alone or as in '0 25 layer field'");
    }
    int count = Integer.parseInt(header.group(header.group(1) == null ? 2 : 1));
    Map<String, Set<String>> areas = new LinkedHashMap<>();
    for (List<String> words = nextWords(); !words.isEmpty(); words = nextWords()) {
      if (words.size() != 2 || !words.get(1).matches("\\d{1,9}")) {
        throw fault(
            "a GAL file has an area's code and its number of neighbours here. Write _ for a"
                + " space in a code. A GWT file of weights is not read");
      }
      String code = words.get(0);
      if (areas.containsKey(code)) {
        throw fault("the area '" + code + "' is listed a second time");
      }
      areas.put(code, neighbours(code, Integer.parseInt(words.get(1))));
    }
    if (areas.size() != count) {
      throw file.refusal(
          "the GAL file is cut short or damaged: its header gives %s areas, and it lists %s"
              .formatted(count, areas.size()));
    }
    areas.forEach((code, others) -> requireListed(code, others, areas.keySet()));
    return areas;
  }

  /** A long list may go on over several lines. */
  private Set<String> neighbours(String code, int count) {
    List<String> others = new ArrayList<>();
    while (others.size() < count && line < lines.size()) {
      others.addAll(nextWords());
    }
    Set<String> distinct = new LinkedHashSet<>(others);
    if (others.size() != count) {
      throw fault(
          "the area '%s' should have %s neighbours, and %s follow. The GAL file is cut short or damaged"
              .formatted(code, count, others.size()));
    }
    if (distinct.contains(code)) {
      throw fault("the area '" + code + "' cannot be its own neighbour");
    }
    return distinct;
  }

  private void requireListed(String code, Set<String> others, Set<String> areas) {
    for (String other : others) {
      if (!areas.contains(other)) {
        throw file.refusal(
            "the area '%s' has the neighbour '%s', which is none of the GAL file's areas"
                .formatted(code, other));
      }
    }
  }

  /** Returns the words of the next line that has any, and none at the end of the file. */
  private List<String> nextWords() {
    while (line < lines.size()) {
      String text = MapText.tidy(lines.get(line++));
      if (!text.isEmpty()) {
        return List.of(GAP.split(text, -1));
      }
    }
    return List.of();
  }

  private InputException fault(String cause) {
    return new InputException(file.name() + ", line " + line + ": " + cause + ".");
  }
}
