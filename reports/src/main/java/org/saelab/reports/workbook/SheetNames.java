package org.saelab.reports.workbook;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Turns users' words into names that a spreadsheet takes for its sheets, each of them once. */
public final class SheetNames {
  /** A name has up to 31 characters, of which some are left for a number. */
  private static final int LONGEST = 27;

  /** Excel keeps the name History for itself. */
  private final Set<String> taken = new HashSet<>(Set.of("history"));

  public SheetNames(List<String> reserved) {
    reserved.forEach(name -> taken.add(name.toLowerCase(Locale.ROOT)));
  }

  public String of(String words) {
    String plain = words.replaceAll("[\\[\\]:*?/\\\\'\\p{Cc}]+", " ").strip();
    String stem = plain.substring(0, Math.min(LONGEST, plain.length()));
    String free = stem;
    for (int n = 2; free.isEmpty() || !taken.add(free.toLowerCase(Locale.ROOT)); n++) {
      free = (stem + " " + n).strip();
    }
    return free;
  }
}
