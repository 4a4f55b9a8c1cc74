package org.saelab.tables.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.saelab.core.text.Suggestions;
import org.saelab.population.InputException;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.cells.Codes;
import org.saelab.tables.cells.LetterCase;
import org.saelab.tables.cells.Spellings;
import org.saelab.tables.column.Column;

/**
 * Gives an expression its meaning on a block's columns. A missing value makes the result missing,
 * unless the result is the same whatever it is.
 *
 * @param columns the column of each name that is one
 * @param rows the block's number of rows
 * @param option the option as it was typed, for messages
 * @param written all the texts that the whole expression has
 * @param compared gives the one search that all the blocks share for a text
 */
public record Binding(
    Map<String, Column> columns,
    int rows,
    String option,
    Spellings spellings,
    Set<String> written,
    Function<ComparedText.Place, ComparedText> compared) {
  /** The names that stand for themselves, where no column has them. */
  public static final Map<String, Term> CONSTANTS =
      Map.of(
          "NA", Term.ofNumbers(row -> Double.NaN),
          "TRUE", Term.ofLogicals(row -> 1),
          "FALSE", Term.ofLogicals(row -> 0));

  private static final List<String> FUNCTIONS =
      List.of(
          "abs", "code", "concat", "cross", "exp", "floor", "if", "in", "left", "log", "max", "min",
          "missing", "pad", "right", "round", "sqrt");

  public Term of(Syntax syntax) {
    String word = syntax.word();
    return switch (syntax.kind()) {
      case NUMBER -> constant(syntax);
      case TEXT -> Term.ofTexts(row -> spellings.of(word));
      case NAME ->
          columns.containsKey(word)
              ? Term.of(columns.get(word))
              : Objects.requireNonNull(CONSTANTS.get(word.toUpperCase(Locale.ROOT)));
      case CALL -> call(syntax);
    };
  }

  private Term constant(Syntax syntax) {
    double value = Double.parseDouble(syntax.word());
    if (Double.isInfinite(value)) {
      throw new InputException(option + ": " + Cells.quote(syntax.word()) + " is too large.");
    }
    return Term.ofNumbers(row -> value);
  }

  private Term call(Syntax syntax) {
    List<Term> terms = new ArrayList<>();
    for (Syntax argument : syntax.arguments()) {
      terms.add(of(argument));
    }
    if (List.of("==", "!=", "in").contains(syntax.word()) && terms.size() > 1) {
      watchTexts(syntax.arguments(), terms);
    }
    return switch (syntax.word()) {
      case "+", "-", "*", "/", "%", "^" -> Arithmetic.operator(syntax, terms);
      case "==", "!=", "<", "<=", ">", ">=" ->
          Logic.comparison(syntax.word(), terms.get(0), terms.get(1));
      case "&", "|" ->
          Logic.connective(
              syntax.word().equals("|"), condition(syntax, terms, 0), condition(syntax, terms, 1));
      case "!" -> Logic.negation(condition(syntax, terms, 0));
      case Syntax.CONDITION -> condition(syntax, terms, 0);
      default -> function(syntax, terms);
    };
  }

  private static Term condition(Syntax call, List<Term> terms, int argument) {
    return Logic.condition(terms.get(argument), call.arguments().get(argument).source());
  }

  private Term respelt(Term term) {
    return Term.ofTexts(row -> spellings.of(term.text(row)));
  }

  /**
   * Has the side that is compared with some texts refuse a value that misses one of them by letter
   * case alone, and looks for each text in it.
   */
  private void watchTexts(List<Syntax> sides, List<Term> terms) {
    List<String> texts =
        sides.stream()
            .filter(side -> side.kind() == Syntax.Kind.TEXT)
            .map(side -> Codes.canonical(side.word()))
            .toList();
    if (texts.contains("")) {
      throw new InputException(
          option + ": a blank cell is a missing value, so test for it with missing(COLUMN).");
    }
    int place = sides.get(0).kind() == Syntax.Kind.TEXT ? 1 : 0;
    Term watched = terms.get(place);
    Syntax side = sides.get(place);
    Column column = side.kind() == Syntax.Kind.NAME ? columns.get(side.word()) : null;
    for (String text : texts) {
      compared
          .apply(new ComparedText.Place(option, side.source(), text))
          .lookIn(watched, column, rows, spellings.letterCase());
    }
    if (texts.isEmpty() || spellings.letterCase() != LetterCase.REFUSE) {
      return;
    }
    IntFunction<String> cells =
        row -> {
          String cell = watched.text(row);
          for (String text : texts) {
            if (text.equalsIgnoreCase(cell) && !written.contains(cell)) {
              throw new Term.Fault(Spellings.refusal(text, cell));
            }
          }
          return cell;
        };
    terms.set(
        place,
        new Term(watched.kind(), watched.numbers(), cells, watched.isNumber(), watched.codes()));
  }

  private Term function(Syntax syntax, List<Term> terms) {
    String name = syntax.word();
    return switch (name) {
      case "abs", "exp", "floor", "log", "round", "sqrt" ->
          Arithmetic.function(syntax, exactly(1, name, terms).get(0));
      case "min", "max" -> Arithmetic.extreme(name.equals("max"), atLeastTwo(name, terms));
      case "missing" -> Logic.missing(exactly(1, name, terms).get(0));
      case "if" ->
          Logic.choice(condition(syntax, exactly(3, name, terms), 0), terms.get(1), terms.get(2));
      case "in" -> Logic.membership(atLeastTwo(name, terms));
      case "code" -> respelt(code(syntax.arguments()));
      case "concat" -> respelt(Texts.concatenation(atLeastTwo(name, terms)));
      case "cross" -> respelt(Texts.crossing(atLeastTwo(name, terms)));
      case "pad", "left", "right" ->
          respelt(Texts.resized(name, exactly(2, name, terms).get(0), terms.get(1)));
      default ->
          throw new InputException(
              option
                  + ": there is no function '"
                  + name
                  + "'."
                  + Suggestions.among(name, FUNCTIONS));
    };
  }

  /** Gives the codes behind a column's labels. */
  private Term code(List<Syntax> arguments) {
    boolean isName = arguments.size() == 1 && arguments.get(0).kind() == Syntax.Kind.NAME;
    Column column = isName ? columns.get(arguments.get(0).word()) : null;
    if (column == null) {
      throw new InputException(option + ": code takes the name of one column.");
    }
    return Term.ofTexts(row -> column.text(row).isEmpty() ? "" : column.stored(row));
  }

  private List<Term> exactly(int count, String name, List<Term> terms) {
    if (terms.size() != count) {
      throw new InputException(
          "%s: %s takes %s argument%s.".formatted(option, name, count, count > 1 ? "s" : ""));
    }
    return terms;
  }

  private List<Term> atLeastTwo(String name, List<Term> terms) {
    if (terms.size() < 2) {
      throw new InputException(option + ": " + name + " takes two or more arguments.");
    }
    return terms;
  }
}
