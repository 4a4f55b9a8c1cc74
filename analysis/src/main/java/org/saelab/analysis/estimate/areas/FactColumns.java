package org.saelab.analysis.estimate.areas;

import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.input.RoleTable;
import org.saelab.estimators.survey.variance.SampleFacts;
import org.saelab.estimators.survey.variance.SampleFacts.Kind;

/**
 * Reads what a file of direct estimates says of their samples. Every one of its roles is optional.
 */
final class FactColumns {
  private static final String YES = "(?i)true|yes|t|y|1([.,]0*)?";
  private static final String NO = "(?i)false|no|f|n|0([.,]0*)?|na|\\.|";
  private static final Map<String, Kind> SYNONYMS =
      Map.of(
          "average", Kind.MEAN,
          "count", Kind.TOTAL,
          "sum", Kind.TOTAL,
          "rate", Kind.PROPORTION,
          "share", Kind.PROPORTION,
          "headcount", Kind.PROPORTION,
          "median", Kind.QUANTILE,
          "gini", Kind.OTHER);

  private final FitInput input;
  private final RoleTable table;

  private FactColumns(FitInput input) {
    this.input = input;
    table = input.data();
  }

  static SampleFacts read(FitInput input) {
    FactColumns columns = new FactColumns(input);
    double[] sizes = columns.sampleSizes();
    return new SampleFacts(
        columns.statistic(),
        sizes,
        columns.table.amountsIfAny("n_eff"),
        columns.table.amountsIfAny("df"),
        columns.table.amountsIfAny("inflation"),
        columns.table.amountsIfAny("units"),
        columns.exact(),
        columns.flags("smoothed"));
  }

  static Kind statistic(FitInput input) {
    return new FactColumns(input).statistic();
  }

  /** A column N is as often the population as the sample. */
  private double[] sampleSizes() {
    if (table.has("n")
        && !table.isGiven("n")
        && table.table().headers().get(table.column("n")).equals("N")) {
      if (table.has("units") && table.column("units") == table.column("n")) {
        return table.filled(Double.NaN);
      }
      input.warn(
          table.name()
              + ": the column 'N' is taken as the sample size. If it is the population, give"
              + " --column units=N.");
    }
    return table.amountsIfAny("n");
  }

  /** A row is exact if it says so, or if the Census Bureau's mark gave it a margin of 0. */
  private boolean[] exact() {
    boolean[] isExact = flags("exact");
    double[] estimates = table.numbers("estimate");
    double[] variances = table.variancesIfAny();
    table.require(
        "exact",
        row -> !(isExact[row] && variances[row] > 0),
        "says that the estimate has no sampling error, but the row has a positive variance");
    for (int row = 0; row < isExact.length; row++) {
      isExact[row] |= variances[row] == 0 && table.table().marksControlledTotal(row);
      isExact[row] &= !Double.isNaN(estimates[row]);
    }
    return isExact;
  }

  private boolean[] flags(String role) {
    boolean[] flags = new boolean[table.rows()];
    if (holdsOnly(role, YES + "|" + NO, "is neither true nor false")) {
      IntFunction<String> texts = table.texts(role);
      for (int row = 0; row < flags.length; row++) {
        flags[row] = texts.apply(row).matches(YES);
      }
    }
    return flags;
  }

  /** Rows of different statistics have no one kind. */
  private Kind statistic() {
    String words = "mean|total|proportion|ratio|quantile|other";
    if (!holdsOnly(
        "statistic",
        "(?i)" + words + "|" + String.join("|", SYNONYMS.keySet()) + "|na|",
        "is none of " + words.replace("|", ", "))) {
      return Kind.UNKNOWN;
    }
    IntFunction<String> texts = table.texts("statistic");
    Set<Kind> kinds = new HashSet<>();
    for (int row = 0; row < table.rows(); row++) {
      String word = texts.apply(row).toLowerCase(Locale.ROOT);
      if (!word.matches("na|")) {
        kinds.add(
            SYNONYMS.containsKey(word)
                ? SYNONYMS.get(word)
                : Kind.valueOf(word.toUpperCase(Locale.ROOT)));
      }
    }
    return kinds.size() == 1 ? kinds.iterator().next() : Kind.UNKNOWN;
  }

  /**
   * Tells whether the file has a role with no cell but the allowed ones. A column that only happens
   * to have the role's name is passed over, and one that the user gave the role is refused.
   */
  private boolean holdsOnly(String role, String allowed, String fault) {
    if (!table.has(role)) {
      return false;
    }
    IntFunction<String> texts = table.texts(role);
    Set<String> seen = new HashSet<>();
    for (int row = 0; row < table.rows(); row++) {
      String text = texts.apply(row);
      if (seen.add(text) && !text.matches(allowed)) {
        int first = row;
        table.require(role, other -> other != first || !table.isGiven(role), fault);
        input.warn(
            "%s: the column '%s' does not get the role %s, as '%s' %s."
                .formatted(table.name(), table.header(role), role, text, fault));
        return false;
      }
    }
    return true;
  }
}
