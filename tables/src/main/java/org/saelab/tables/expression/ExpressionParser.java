package org.saelab.tables.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.saelab.population.InputException;
import org.saelab.tables.cells.Cells;

/**
 * Reads the expressions of --derive and --where. They are arithmetic, comparisons and a fixed list
 * of functions.
 */
public final class ExpressionParser {
  private static final int MOST_DEPTH = 60;

  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<number>(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)|(?<name>[\\p{L}_][\\p{L}\\p{M}\\p{N}_.]*+)"
              + "|`[^`]*+`|\"[^\"]*+\"|'[^']*+'|[<>=!]=|<>|&&|\\|\\||[-+*/^%<>=!&|(),]");

  /** Other ways to write an operator. */
  private static final Map<String, String> SPELLINGS =
      Map.of("=", "==", "<>", "!=", "&&", "&", "and", "&", "||", "|", "or", "|", "not", "!");

  private static final List<String> COMPARISONS = List.of("==", "!=", "<", "<=", ">", ">=");

  private final String text;
  private final String option;
  private final Matcher token;
  private int depth;

  // The present token, in its usual spelling if it is an operator; where it starts; and where the
  // one before it ends.
  private String word = "";
  private int start;
  private int end;
  private int lastEnd;

  private ExpressionParser(String text, String option) {
    this.text = text;
    this.option = option;
    token = TOKEN.matcher(text);
  }

  /** Parses a text. Messages start with the option, as it was typed. */
  public static Syntax parse(String text, String option) {
    if (text.contains("%in%")) {
      throw new InputException(option + ": in place of x %in% c(a, b), write in(x, a, b).");
    }
    ExpressionParser parser = new ExpressionParser(text, option);
    parser.advance();
    Syntax whole = parser.either();
    if (!parser.word.isEmpty()) {
      throw parser.expected("an operator");
    }
    return whole;
  }

  private Syntax either() {
    return chain(List.of("|"), this::both);
  }

  private Syntax both() {
    return chain(List.of("&"), this::negation);
  }

  private Syntax negation() {
    return word.equals("!") ? prefixed(this::negation) : comparison();
  }

  private Syntax comparison() {
    int from = start;
    Syntax left = sum();
    if (!COMPARISONS.contains(word)) {
      return left;
    }
    String operator = advance();
    Syntax compared = call(operator, List.of(left, sum()), from);
    if (COMPARISONS.contains(word)) {
      throw new InputException(option + ": comparisons cannot be chained; write a < x and x < b.");
    }
    return compared;
  }

  private Syntax sum() {
    return chain(List.of("+", "-"), this::product);
  }

  private Syntax product() {
    return chain(List.of("*", "/", "%"), this::signed);
  }

  private Syntax signed() {
    if (word.equals("-") || word.equals("+")) {
      return prefixed(this::signed);
    }
    int from = start;
    Syntax base = operand();
    return word.equals("^") ? call(advance(), List.of(base, nested(this::signed)), from) : base;
  }

  private Syntax operand() {
    int from = start;
    if (word.equals("(")) {
      advance();
      Syntax inner = nested(this::either);
      require(")");
      return inner;
    }
    if (word.matches("(?s)[`\"'].*")) {
      String quoted = advance();
      return leaf(
          quoted.startsWith("`") ? Syntax.Kind.NAME : Syntax.Kind.TEXT,
          quoted.substring(1, quoted.length() - 1),
          from);
    }
    if (word.isEmpty()
        || (!word.equals(token.group("number")) && !word.equals(token.group("name")))) {
      throw expected("a column, a number or a text in quotation marks");
    }
    boolean isNumber = token.group("number") != null;
    String first = advance();
    if (isNumber || !word.equals("(")) {
      return leaf(isNumber ? Syntax.Kind.NUMBER : Syntax.Kind.NAME, first, from);
    }
    return call(first.toLowerCase(Locale.ROOT), arguments(), from);
  }

  private List<Syntax> arguments() {
    List<Syntax> arguments = new ArrayList<>();
    do {
      advance();
      arguments.add(nested(this::either));
    } while (word.equals(","));
    require(")");
    return arguments;
  }

  private Syntax chain(List<String> operators, Supplier<Syntax> part) {
    int from = start;
    Syntax left = part.get();
    while (operators.contains(word)) {
      left = call(advance(), List.of(left, part.get()), from);
    }
    return left;
  }

  private Syntax prefixed(Supplier<Syntax> part) {
    int from = start;
    return call(advance(), List.of(nested(part)), from);
  }

  private Syntax nested(Supplier<Syntax> part) {
    if (++depth > MOST_DEPTH) {
      throw new InputException(
          option + ": it is nested past the limit of " + MOST_DEPTH + " levels.");
    }
    Syntax inner = part.get();
    depth--;
    return inner;
  }

  private Syntax call(String name, List<Syntax> arguments, int from) {
    return new Syntax(Syntax.Kind.CALL, name, arguments, text.substring(from, lastEnd));
  }

  private Syntax leaf(Syntax.Kind kind, String value, int from) {
    return new Syntax(kind, value, List.of(), text.substring(from, lastEnd));
  }

  private void require(String wanted) {
    if (!word.equals(wanted)) {
      throw expected("'" + wanted + "'");
    }
    advance();
  }

  /** Moves to the next token, and returns the one that it leaves. At the end the token is blank. */
  private String advance() {
    String left = word;
    lastEnd = end;
    start = end;
    while (start < text.length() && Character.isWhitespace(text.charAt(start))) {
      start++;
    }
    boolean found = token.region(start, text.length()).lookingAt();
    if (!found && start < text.length()) {
      throw expected(
          "`\"'".indexOf(text.charAt(start)) >= 0
              ? "a text that is closed"
              : "a column, a number or an operator");
    }
    word =
        found ? SPELLINGS.getOrDefault(token.group().toLowerCase(Locale.ROOT), token.group()) : "";
    end = found ? token.end() : start;
    return left;
  }

  private InputException expected(String what) {
    return new InputException(
        "%s: %s is needed %s. A header with spaces or signs goes in `backticks`."
            .formatted(
                option,
                what,
                start == text.length()
                    ? "at the end"
                    : "at " + Cells.quote(text.substring(start))));
  }
}
