package org.saelab.reports;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Turns users' words into stems of file names that any system takes, each of them once. */
public final class FileStems {
  private static final int LONGEST = 60;

  private final Set<String> taken = new HashSet<>();

  public String of(String words) {
    String plain = words.replaceAll("[^A-Za-z0-9_.]+", "-").replaceAll("^[-.]+|[-.]+$", "");
    String stem = plain.substring(0, Math.min(LONGEST, plain.length()));
    String free = stem;
    for (int n = 2; free.isEmpty() || !taken.add(free.toLowerCase(Locale.ROOT)); n++) {
      free = stem + "-" + n;
    }
    return free;
  }
}
