package org.saelab.tables.cells;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;

/** How codes that differ only in letter case, such as kent and Kent, are read. */
public enum LetterCase {
  /** They are refused, as they may be one code or two. */
  REFUSE,
  /** They are one code, which is shown as it was first read. */
  IGNORE,
  /** They are two codes. */
  DISTINCT;

  /** Reads the word after --letter-case; null stands for the default. */
  public static LetterCase parse(@Nullable String word) {
    for (LetterCase reading : values()) {
      if (reading.name().equalsIgnoreCase(word == null ? REFUSE.name() : word)) {
        return reading;
      }
    }
    throw InputException.unknown(
        "reading of letter case", String.valueOf(word), List.of("refuse", "ignore", "distinct"));
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
