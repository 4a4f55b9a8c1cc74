package org.saelab.reports;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ResourceBundle;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.saelab.core.display.Phrase;
import org.saelab.core.text.Numbers;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Measures;

/**
 * The words for the keys of measures, targets and groups. A common measure has its own, and the
 * rest are in words.properties. A key that is not known stays.
 */
public final class Words {
  private static final ResourceBundle WORDS =
      ResourceBundle.getBundle("org.saelab.reports.words", Locale.ROOT);

  private Words() {}

  /** A measure of screening has its level after an at sign. */
  public static String ofMeasure(String key) {
    String[] parts = key.split("@", 2);
    String label = common(parts[0]).map(Measure::label).orElse(lookUp("measure." + parts[0]));
    return label.isEmpty() ? key : label + (parts.length == 1 ? "" : ", at q = " + parts[1]);
  }

  private static Optional<Measure> common(String key) {
    return Measures.COMMON.stream().filter(measure -> measure.name().equals(key)).findFirst();
  }

  private static String lookUp(String key) {
    return WORDS.containsKey(key) ? WORDS.getString(key) : "";
  }

  /** Says what a column of a fit's results holds; blank for one that is not known. */
  public static String ofColumn(String header) {
    return lookUp("column." + header);
  }

  /** Returns a measure as a header or title names it. */
  public static Phrase measure(String key) {
    return new Phrase(key, ofMeasure(key));
  }

  /**
   * Returns a target as a title names it. A key of one word, such as gini, can be read as it is.
   */
  public static Phrase target(String key) {
    return new Phrase(key, key.contains("_") ? ofTarget(key) : key);
  }

  /** Returns a target as the start of a title. */
  public static Phrase targetFirst(String key) {
    return new Phrase(key, capitalised(target(key).words()));
  }

  /** Returns a sentence that defines a measure; blank for one that is not known. */
  public static String meaningOf(String measure) {
    return common(measure).map(Measure::meaning).orElse(lookUp("meaning." + measure));
  }

  /** Returns a table's notes, with the meaning of cv if that is among its measures. */
  public static List<String> withNoteOnCv(List<String> notes, List<String> measures) {
    List<String> all = new ArrayList<>(notes);
    if (measures.contains("cv")) {
      all.add("CV: " + meaningOf("cv"));
    }
    return all;
  }

  /** Tells whether some text has a measure's words, or its key as an abbreviation. */
  public static boolean isNamedIn(String measure, String text) {
    String either = Pattern.quote(ofMeasure(measure)) + "|" + Pattern.quote(measure);
    return Pattern.compile("(?i)\\b(" + either + ")\\b").matcher(text).find();
  }

  /** Returns "a", "a and b" or "a, b and c". */
  public static String listed(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  public static String ofTarget(String key) {
    if (WORDS.containsKey("target." + key)) {
      return lookUp("target." + key);
    }
    return key.matches("q\\d+") ? key.substring(1) + "% quantile" : key;
  }

  /** Takes one of a built-in study's groups, such as type-1 or months-1-6. */
  public static String ofGroup(String key) {
    return key.replaceFirst("^months-(\\d+)-(\\d+)$", "months $1 to $2")
        .replaceFirst("^mu-0$", "ordinary")
        .replaceFirst("^mu-(-?[\\d.]+)$", "deviating by $1")
        .replaceFirst("^(type|region|month|industry|state|function|small|large)-(\\w+)$", "$1 $2");
  }

  public static String capitalised(String words) {
    return StringUtils.capitalize(words);
  }

  /** Returns a value, and after it any error. */
  public static String withError(double value, double error, int decimals) {
    return Numbers.fixed(value, decimals)
        + (Double.isNaN(value + error) ? "" : " ±" + Numbers.fixed(error, decimals));
  }
}
