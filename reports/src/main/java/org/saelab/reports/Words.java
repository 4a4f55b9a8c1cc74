package org.saelab.reports;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.saelab.core.display.Phrase;
import org.saelab.core.text.Numbers;

/** The words for the keys of measures, targets and groups. A key that is not known stays. */
public final class Words {
  /** What a measure is called, and what it is. */
  private record Term(String label, String meaning) {}

  private static final String CV_MEANING =
      "The standard deviation of a domain's errors over its truth, averaged. It ignores bias, so it"
          + " would undersize a survey: plan by the relative RMSE (rrmse).";

  private static final Map<String, Term> MEASURES =
      Map.ofEntries(
          term("bias", "bias", "The mean of the error, which is the estimate less the truth."),
          term("relative_bias", "relative bias", "A domain's bias over its truth, averaged."),
          term(
              "arb",
              "absolute relative bias",
              "The size of a domain's bias over its truth, averaged (ARB)."),
          term("mad", "mean absolute error", "The mean size of the error."),
          term("mse", "MSE", "The mean squared error."),
          term("rmse", "RMSE", "The root of the mean squared error."),
          term(
              "rrmse",
              "relative RMSE",
              "A domain's root mean squared error over its truth, averaged (RRMSE)."),
          term("rmse_ratio", "RMSE ratio", "The RMSE over that of the direct estimate."),
          term(
              "empirical_se",
              "empirical standard error",
              "The standard deviation of a domain's errors, averaged."),
          term("cv", "CV", CV_MEANING),
          term("coverage", "coverage", "The share of the 95% intervals that hold the truth."),
          term("length", "interval length", "The mean length of the 95% intervals."),
          term(
              "ltr",
              "below the raw sum",
              "The share of estimates below the sample's unweighted sum (LTR)."),
          term(
              "mse_relative_bias",
              "relative bias of the estimated MSE",
              "The sum of the MSEs that an estimator reports over that of its squared errors, less"
                  + " 1."),
          term(
              "mse_relative_bias_averaged",
              "averaged relative bias of the estimated MSE",
              "The MSE that an estimator reports over its true one, less 1, averaged over"
                  + " domains."),
          term(
              "negative_mse", "negative MSE", "The share of the estimated MSEs that are negative."),
          term(
              "no_estimate",
              "no estimate",
              "The share of the rows, each a domain in a replicate, that have no estimate."),
          term(
              "no_interval",
              "no interval",
              "The share of the estimates that have no interval, which the coverage leaves out."),
          term(
              "arb_if_unbiased",
              "ARB if unbiased",
              "The ARB that Monte Carlo noise alone would give, were there no bias."),
          term(
              "variance_ratio",
              "variance ratio",
              "The estimated sampling variance over the true MSE."),
          term("units_per_sample", "sampled units", "The mean number of units in a sample."),
          term("share_sampled", "share sampled", "The share of samples with a direct estimate."),
          term(
              "flagged",
              "share flagged",
              "The share of domains that screening flags at the level q."),
          term(
              "false_discovery_rate",
              "false discovery rate",
              "The mean share of flags that fall on ordinary domains."),
          term(
              "mse_model_reviewed",
              "MSE, flagged model estimates replaced",
              "The MSE once the model's flagged estimates are replaced."),
          term(
              "mse_direct_reviewed",
              "MSE, flagged direct estimates replaced",
              "The MSE once the flagged direct estimates are replaced."));

  private static final Map<String, String> TARGETS =
      Map.of(
          "headcount", "poverty headcount",
          "poverty_gap", "poverty gap",
          "gini", "Gini coefficient",
          "q50", "median",
          "ft_emp", "full-time employment",
          "ft_pay", "full-time pay",
          "pt_emp", "part-time employment",
          "pt_pay", "part-time pay",
          "pt_hours", "part-time hours",
          "employment_change", "change in employment");

  private Words() {}

  private static Map.Entry<String, Term> term(String key, String label, String meaning) {
    return Map.entry(key, new Term(label, meaning));
  }

  /** A measure of screening has its level after an at sign. */
  public static String ofMeasure(String key) {
    String[] parts = key.split("@", 2);
    Term term = MEASURES.get(parts[0]);
    return term == null ? key : term.label() + (parts.length == 1 ? "" : ", at q = " + parts[1]);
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
    Term term = MEASURES.get(measure);
    return term == null ? "" : term.meaning();
  }

  /** Returns a table's notes, with the meaning of cv if that is among its measures. */
  public static List<String> withNoteOnCv(List<String> notes, List<String> measures) {
    List<String> all = new ArrayList<>(notes);
    if (measures.contains("cv")) {
      all.add("CV: " + CV_MEANING);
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
    return TARGETS.getOrDefault(key, key.matches("q\\d+") ? key.substring(1) + "% quantile" : key);
  }

  /** Takes one of a built-in study's groups, such as type-1 or months-1-6. */
  public static String ofGroup(String key) {
    return key.replaceFirst("^months-(\\d+)-(\\d+)$", "months $1 to $2")
        .replaceFirst("^mu-0$", "ordinary")
        .replaceFirst("^mu-(-?[\\d.]+)$", "deviating by $1")
        .replaceFirst("^(type|region|month|industry|state|function|small|large)-(\\w+)$", "$1 $2");
  }

  public static String capitalised(String words) {
    return words.isEmpty()
        ? words
        : words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
  }

  /** Returns a value, and after it any error. */
  public static String withError(double value, double error, int decimals) {
    return Numbers.fixed(value, decimals)
        + (Double.isNaN(value + error) ? "" : " ±" + Numbers.fixed(error, decimals));
  }
}
