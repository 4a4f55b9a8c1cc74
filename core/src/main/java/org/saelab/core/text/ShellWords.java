package org.saelab.core.text;

import java.util.List;
import java.util.stream.Collectors;

/** Writes a command so that a POSIX shell reads each word back as it is. */
public final class ShellWords {
  private ShellWords() {}

  public static String join(List<String> words) {
    return words.stream()
        .map(word -> word.matches("[\\w./=,:@+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }
}
