package org.saelab.tables.cells;

import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.saelab.population.InputException;

/**
 * Gives each code one spelling in all the files of a command, so that codes can be matched as plain
 * strings. A table's cells have it already; a code from anywhere else gets it from {@link #of}. Any
 * thread may call the methods.
 */
public final class Spellings {
  /** Bounds the memory that a column of free text can take. */
  private static final int MOST_REMEMBERED = 200_000;

  private static final String CHOICE =
      "Give --letter-case ignore if they are one code, or --letter-case distinct if they are two";

  /** A spelling, and the file that it was first met in. */
  private record Met(String code, String file) {}

  private final LetterCase letterCase;
  private final Map<String, String> canonicalForms = new ConcurrentHashMap<>();

  /** Where case is ignored: the first spelling of each folded code. */
  private final Map<String, String> firstSpellings = new ConcurrentHashMap<>();

  /** The codes met so far under a header, by their folded forms. Like headers share one map. */
  private final Map<String, Map<String, Met>> metByHeader = new ConcurrentHashMap<>();

  private final Map<String, Map<String, Met>> metByHeaderKey = new ConcurrentHashMap<>();

  public Spellings(LetterCase letterCase) {
    this.letterCase = letterCase;
  }

  public LetterCase letterCase() {
    return letterCase;
  }

  /** Returns the spelling under which a code is matched and shown. */
  public String of(String code) {
    String canonical = Codes.isPlain(code) ? code : canonical(code);
    if (letterCase != LetterCase.IGNORE || !hasCase(canonical)) {
      return canonical;
    }
    return firstSpellings.computeIfAbsent(folded(canonical), unseen -> canonical);
  }

  /**
   * Refuses two codes of a list that differ only in letter case, unless the user has said how to
   * read them. The message starts with the place.
   */
  public void requireOneCase(String place, Collection<String> codes) {
    if (letterCase != LetterCase.REFUSE) {
      return;
    }
    Map<String, String> seen = new HashMap<>();
    for (String code : codes) {
      String twin = seen.putIfAbsent(folded(code), code);
      if (twin != null && !twin.equals(code)) {
        throw new InputException(place + ": " + refusal(twin, code) + ".");
      }
    }
  }

  /** Refuses a cell that differs only in case from an earlier one under its header, in any file. */
  public void requireOneCase(
      String code, String file, String header, Function<String, InputException> error) {
    if (letterCase != LetterCase.REFUSE || !hasCase(code)) {
      return;
    }
    Map<String, Met> met = metUnder(header);
    String folded = folded(code);
    Met first = met.get(folded);
    if (first == null) {
      first = met.computeIfAbsent(folded, unseen -> new Met(code, file));
    }
    if (!first.code().equals(code)) {
      String elsewhere = first.file().equals(file) ? "" : " of " + first.file();
      throw error.apply(
          refusal(Cells.quote(code) + " and " + Cells.quote(first.code()) + elsewhere));
    }
  }

  /** Returns the cause, without a full stop, for which two codes are refused. */
  public static String refusal(String first, String second) {
    return refusal(Cells.quote(first) + " and " + Cells.quote(second));
  }

  private static String refusal(String both) {
    return both + " differ only by letter case. " + CHOICE;
  }

  /** Going through the capitals makes ß one with SS, and a final sigma one with the other. */
  public static String folded(String code) {
    return code.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
  }

  private Map<String, Met> metUnder(String header) {
    Map<String, Met> met = metByHeader.get(header);
    if (met == null) {
      met = metByHeaderKey.computeIfAbsent(Cells.key(header), key -> new ConcurrentHashMap<>());
      metByHeader.put(header, met);
    }
    return met;
  }

  private String canonical(String code) {
    String canonical = canonicalForms.get(code);
    if (canonical == null) {
      canonical = Codes.canonical(code);
      if (canonicalForms.size() < MOST_REMEMBERED) {
        canonicalForms.put(code, canonical);
      }
    }
    return canonical;
  }

  private static boolean hasCase(String code) {
    for (int i = 0; i < code.length(); i++) {
      if (Character.isLowerCase(code.charAt(i)) || Character.isUpperCase(code.charAt(i))) {
        return true;
      }
    }
    return false;
  }
}
