package org.saelab.core.text;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Tells a user what a misspelt name might have been. */
public final class Suggestions {
  private static final int MOST_LISTED = 25;

  private Suggestions() {}

  /** Returns sentences, each after a space, with the nearest known name and the choices. */
  public static String among(String name, Collection<String> known) {
    if (known.isEmpty()) {
      return "";
    }
    String typed = name.toLowerCase(Locale.ROOT);
    int least = Math.max(2, typed.length() / 3) + 1;
    LevenshteinDistance edits = new LevenshteinDistance(least);
    String nearest = "";
    List<String> named = known.stream().filter(candidate -> !candidate.isEmpty()).toList();
    for (String candidate : named) {
      String lower = candidate.toLowerCase(Locale.ROOT);
      int distance = edits.apply(typed, lower);
      if (typed.length() > 2 && lower.contains(typed) && (distance < 0 || distance > 2)) {
        distance = 2;
      }
      if (distance >= 0 && distance < least) {
        least = distance;
        nearest = " Did you mean '" + candidate + "'?";
      }
    }
    String listed = named.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
    return nearest + " Choices: " + listed + (named.size() > MOST_LISTED ? ", ..." : ".");
  }
}
