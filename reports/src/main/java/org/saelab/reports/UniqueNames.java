package org.saelab.reports;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.StringUtils;

/** Turns users' words into names of files or sheets. A name that is taken gets a number. */
public final class UniqueNames {
  private static final int LONGEST_STEM = 60;

  /** A sheet's name has up to 31 characters, of which some are left for a number. */
  public static final int LONGEST_SHEET = 27;

  private final Set<String> taken = new HashSet<>();
  private final UnaryOperator<String> cleaning;
  private final String separator;

  private UniqueNames(String separator, UnaryOperator<String> cleaning) {
    this.separator = separator;
    this.cleaning = cleaning;
  }

  /** Gives stems of file names that any system takes. */
  public static UniqueNames ofFiles() {
    return new UniqueNames(
        "-",
        words ->
            StringUtils.left(
                StringUtils.strip(words.replaceAll("[^A-Za-z0-9_.]+", "-"), "-."), LONGEST_STEM));
  }

  /** Gives names that a spreadsheet takes for its sheets. Excel keeps History for itself. */
  public static UniqueNames ofSheets(List<String> reserved) {
    UniqueNames names =
        new UniqueNames(
            " ",
            words ->
                StringUtils.left(
                    words.replaceAll("[\\[\\]:*?/\\\\'\\p{Cc}]+", " ").strip(), LONGEST_SHEET));
    names.of("History");
    reserved.forEach(names::of);
    return names;
  }

  public String of(String words) {
    String stem = cleaning.apply(words);
    String free = stem;
    for (int n = 2; free.isEmpty() || !taken.add(free.toLowerCase(Locale.ROOT)); n++) {
      free = (stem + separator + n).strip();
    }
    return free;
  }
}
