package org.saelab.analysis.estimate.covariates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.population.InputException;
import org.saelab.tables.Table;

/**
 * Turns terms into columns. A term is a header, log(h), sqrt(h), factor(h), the indicator h=level,
 * or a product of these joined by colons.
 *
 * @param wanted the rows that need covariates; the others get zeros
 * @param sampled the rows that the fit sees, among which every category must occur
 * @param isTextbook whether a factor in a product drops its first level even where R keeps it
 */
public record CovariateTerms(Table table, IntPredicate wanted, int[] sampled, boolean isTextbook) {
  private static final int MOST_FACTORS = 9;
  private static final int MOST_COLUMNS = 500;
  private static final long MOST_CELLS = 100_000_000;
  private static final Pattern CALL = Pattern.compile("(\\w+)\\s*\\((.*)\\)", Pattern.DOTALL);
  private static final Pattern FORMULA = Pattern.compile(".*~.+|.+[+*^].+", Pattern.DOTALL);
  private static final List<String> FUNCTIONS = List.of("log", "sqrt", "factor");

  public DesignMatrix matrix(String terms, boolean intercept, Consumer<String> warnings) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    List<List<TermPart>> parsed = parse(terms, intercept);
    for (List<TermPart> parts : parsed) {
      String term = TermPart.textOf(parts);
      Map<String, double[]> own = product(parts, term);
      own.forEach(
          (name, column) -> {
            if (columns.put(name, column) != null) {
              throw new InputException(
                  "the covariate '" + name + "' is redundant: it is given twice.");
            }
          });
      requireRoom(columns.size(), term);
    }
    if (isTextbook
        && FactorCoding.of(table, parsed, intercept).stream().mapToInt(TermPart::widthOf).sum()
            > columns.size()) {
      warnings.accept(
          "under textbook=yes, a product in the covariates '%s' has no effect at a factor's first level, so the fit depends on the order of the levels."
              .formatted(terms));
    }
    return DesignMatrix.of(table.rowCount(), intercept, columns);
  }

  /** Returns the parts of each term, with the factors {@linkplain FactorCoding coded}. */
  public List<List<TermPart>> parse(String terms, boolean intercept) {
    List<List<TermPart>> parsed = new ArrayList<>();
    boolean spansOnes = intercept;
    for (List<TermPart> typed : typed(terms, table)) {
      List<TermPart> parts = new ArrayList<>();
      for (TermPart part : typed) {
        parts.add(checked(part, spansOnes || !parts.isEmpty()));
      }
      String term = TermPart.textOf(typed);
      spansOnes |= term.toLowerCase(Locale.ROOT).matches("factor\\s*\\([^:]*\\)");
      if (parts.stream().filter(TermPart::isFactor).count() > MOST_FACTORS) {
        throw new InputException(
            "the covariate '%s' is past the limit of %s factors.".formatted(term, MOST_FACTORS));
      }
      parsed.add(parts);
    }
    return isTextbook ? parsed : FactorCoding.of(table, parsed, intercept);
  }

  /** Adds the headers that some terms read: as numbers, or as codes. */
  public static void addHeaders(String terms, Table table, Set<String> numbers, Set<String> codes) {
    Set<String> amounts = new LinkedHashSet<>();
    for (List<TermPart> term : typed(terms, table)) {
      for (TermPart part : term) {
        (part.isFactor() || !part.levels().isEmpty() ? codes : amounts).add(part.header());
      }
    }
    for (String header : amounts) {
      if (table.find(header) >= 0) {
        refuseWords(table, table.find(header));
      }
    }
    numbers.addAll(amounts);
  }

  /** Returns the parts of each term as they were typed, so a factor has no levels yet. */
  private static List<List<TermPart>> typed(String terms, Table table) {
    List<List<TermPart>> all = new ArrayList<>();
    for (String term : split(terms, ',')) {
      List<String> parts = table.headers().contains(term) ? List.of(term) : split(term, ':');
      all.add(parts.stream().map(part -> typedPart(part, table)).toList());
    }
    return all;
  }

  private static TermPart typedPart(String text, Table table) {
    Matcher call = CALL.matcher(text);
    boolean isHeader = table.headers().stream().anyMatch(text::equalsIgnoreCase);
    if (!isHeader && call.matches()) {
      String function = call.group(1).toLowerCase(Locale.ROOT);
      if (!FUNCTIONS.contains(function)) {
        throw InputException.unknown("function", call.group(1), FUNCTIONS);
      }
      return TermPart.ofNumbers(text, call.group(2).strip(), function);
    }
    String[] sides = text.split("=", 2);
    return !isHeader && text.indexOf('=') > 0
        ? new TermPart(text, sides[0].strip(), "", List.of(sides[1].strip()), 0)
        : TermPart.ofNumbers(text, text, "");
  }

  /** Gives a factor its levels, and a function its usual spelling. */
  private TermPart checked(TermPart part, boolean dropsFirst) {
    refuseFormula(part.header(), part.text());
    if (part.isFactor()) {
      return factor(part.text(), part.header(), dropsFirst);
    }
    String call = part.function() + "(" + part.header() + ")";
    return part.function().isEmpty()
        ? part
        : TermPart.ofNumbers(call, part.header(), part.function());
  }

  /** Splits at a mark outside brackets. */
  static List<String> split(String text, char mark) {
    List<String> parts = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i < text.length() && depth >= 0; i++) {
      depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
      if (depth == 0 && text.charAt(i) == mark) {
        parts.add(text.substring(start, i).strip());
        start = i + 1;
      }
    }
    parts.add(text.substring(start).strip());
    if (depth != 0 || (parts.size() > 1 && parts.contains(""))) {
      throw new InputException(
          "the covariates '" + text + "' have an empty term or an unmatched bracket.");
    }
    return text.isBlank() ? List.of() : parts;
  }

  private Map<String, double[]> product(List<TermPart> parts, String term) {
    Map<String, double[]> columns = columns(parts.get(0));
    for (TermPart part : parts.subList(1, parts.size())) {
      Map<String, double[]> next = columns(part);
      Map<String, double[]> crossed = new LinkedHashMap<>();
      requireRoom(columns.size() * next.size(), term);
      columns.forEach(
          (left, a) ->
              next.forEach(
                  (right, b) ->
                      crossed.put(
                          left + ":" + right,
                          IntStream.range(0, a.length)
                              .mapToDouble(row -> a[row] * b[row])
                              .toArray())));
      columns = crossed;
    }
    return columns;
  }

  /** Headers are found by their letters and digits, so x+1 could otherwise pass for x1. */
  private void refuseFormula(String header, String term) {
    if (!FORMULA.matcher(header).matches()) {
      return;
    }
    int column = table.find(header);
    if (column < 0 || !FORMULA.matcher(table.headers().get(column)).matches()) {
      throw new InputException(
          "%s: there is no column for the covariate '%s'. Covariates are parted by commas, and a product has a colon: R's a+b is a,b and its a*b is a,b,a:b. For arithmetic, make a column with --derive."
              .formatted(table.name(), term));
    }
  }

  private static void refuseWords(Table table, int column) {
    table.requireSomeNumber(
        column, "For a covariate of categories, write factor(" + table.headers().get(column) + ")");
  }

  private Map<String, double[]> columns(TermPart part) {
    if (part.levels().isEmpty()) {
      return Map.of(part.text(), numbers(part));
    }
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (String level : part.levels().subList(part.dropped(), part.levels().size())) {
      columns.put(
          part.isFactor() ? part.header() + "=" + level : part.text(),
          indicator(table.column(part.header()), level));
    }
    return columns;
  }

  private double[] numbers(TermPart part) {
    int column = table.column(part.header());
    refuseWords(table, column);
    double[] values = table.numbers(column).clone();
    for (int row = 0; row < values.length; row++) {
      double value = part.apply(values[row]);
      if (wanted.test(row) && !Double.isFinite(value)) {
        throw table.error(
            row,
            column,
            Double.isNaN(values[row])
                ? "the covariate is missing" + Table.DROP_HINT
                : part.undefined(table.text(row, column)));
      }
      values[row] = wanted.test(row) ? value : 0;
    }
    return values;
  }

  private TermPart factor(String term, String header, boolean dropsFirst) {
    int column = table.column(header);
    Set<String> levels =
        Arrays.stream(sampled)
            .mapToObj(row -> table.code(row, column))
            .collect(Collectors.toCollection(TreeSet::new));
    requireRoom(levels.size(), header);
    for (int row = 0; row < table.rowCount(); row++) {
      if (wanted.test(row) && !levels.contains(table.code(row, column))) {
        throw table.error(
            row,
            column,
            "no sampled domain has the category '"
                + table.text(row, column)
                + "', so the fit never saw it");
      }
    }
    return new TermPart(term, header, "factor", List.copyOf(levels), dropsFirst ? 1 : 0);
  }

  private double[] indicator(int column, String level) {
    return IntStream.range(0, table.rowCount())
        .mapToDouble(row -> wanted.test(row) && table.code(row, column).equals(level) ? 1 : 0)
        .toArray();
  }

  private void requireRoom(int columns, String term) {
    if (columns > MOST_COLUMNS || (long) columns * table.rowCount() > MOST_CELLS) {
      throw new InputException(
          "with '%s' the covariates are past the limit of %s columns or %s cells."
              .formatted(term, MOST_COLUMNS, MOST_CELLS));
    }
  }
}
