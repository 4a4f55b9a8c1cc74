package org.saelab.tables.cells;

import java.util.Locale;

/** How codes that differ only in letter case, such as kent and Kent, are read. */
public enum LetterCase {
  /** They are refused, as they may be one code or two. */
  REFUSE,
  /** They are one code, which is shown as it was first read. */
  IGNORE,
  /** They are two codes. */
  DISTINCT;

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
