package org.saelab.tables.cells;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;

/**
 * What a user says of how a file was saved. What is null is detected.
 *
 * @param encoding the encoding of a file without a byte-order mark
 * @param separator the character between cells
 * @param decimal the decimal mark, a point or a comma
 * @param letterCase how codes that differ only in letter case are read
 */
public record ReadOptions(
    @Nullable Charset encoding,
    @Nullable Character separator,
    @Nullable Character decimal,
    LetterCase letterCase) {
  /** Detects everything. */
  public static final ReadOptions DETECT = new ReadOptions(null, null, null);

  /** Takes the default reading of letter case. */
  public ReadOptions(
      @Nullable Charset encoding, @Nullable Character separator, @Nullable Character decimal) {
    this(encoding, separator, decimal, LetterCase.REFUSE);
  }

  /** Returns the same options with another reading of letter case. */
  public ReadOptions with(LetterCase reading) {
    return new ReadOptions(encoding, separator, decimal, reading);
  }

  /** Reads the options as they are typed after --encoding, --separator and --decimal. */
  public static ReadOptions parse(
      @Nullable String encoding, @Nullable String separator, @Nullable String decimal) {
    return new ReadOptions(
        encoding == null ? null : charset(encoding),
        mark(
            "separator",
            separator,
            Map.of("comma", ',', "semicolon", ';', "tab", '\t', "pipe", '|')),
        mark("decimal mark", decimal, Map.of("point", '.', "comma", ',')));
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "unknown encoding '" + name + "'. Examples: utf-8, utf-16le, windows-1250, shift_jis.");
    }
  }

  private static @Nullable Character mark(
      String kind, @Nullable String typed, Map<String, Character> marks) {
    if (typed == null) {
      return null;
    }
    if (typed.length() == 1 && marks.containsValue(typed.charAt(0))) {
      return typed.charAt(0);
    }
    Character mark = marks.get(typed.toLowerCase(Locale.ROOT));
    if (mark == null) {
      throw InputException.unknown(kind, typed, new TreeSet<>(marks.keySet()));
    }
    return mark;
  }

  /**
   * Returns the text by which a run's folder knows these options. Its wording never changes.
   * Keeping letter case distinct changes no figure, and so is not in it.
   */
  public String storedText() {
    return "ReadOptions[encoding=%s, separator=%s, decimal=%s%s]"
        .formatted(
            encoding == null ? null : encoding.name(),
            separator,
            decimal,
            letterCase == LetterCase.IGNORE ? ", letterCase=ignore" : "");
  }

  /** Returns the options as they would be typed. */
  public List<String> flags() {
    List<String> flags = new ArrayList<>();
    if (encoding != null) {
      flags.addAll(List.of("--encoding", encoding.name()));
    }
    if (separator != null) {
      flags.addAll(List.of("--separator", separator == '\t' ? "tab" : separator.toString()));
    }
    if (decimal != null) {
      flags.addAll(List.of("--decimal", decimal.toString()));
    }
    if (letterCase != LetterCase.REFUSE) {
      flags.addAll(List.of("--letter-case", letterCase.word()));
    }
    return flags;
  }
}
