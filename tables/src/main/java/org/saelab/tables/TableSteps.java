package org.saelab.tables;

import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.saelab.population.InputException;
import org.saelab.tables.expression.ExpressionParser;
import org.saelab.tables.expression.Syntax;

/**
 * What is done to a command's main table as it is read: other tables are joined, columns are
 * derived, and rows are chosen, in that order. Each method returns a copy with one more step.
 *
 * @param sheet the sheet of a workbook or the file in a zip archive; blank for the usual one
 * @param joins the files to join, each with its keys
 * @param derived each as NAME=EXPRESSION
 * @param conditions the expressions that a row must satisfy
 * @param dropsMissing whether a row that lacks a needed value is left out, and not refused
 */
public record TableSteps(
    String sheet,
    List<Join> joins,
    List<String> derived,
    List<String> conditions,
    boolean dropsMissing)
    implements Serializable {
  /** Takes the table as it is. */
  public static final TableSteps NONE = new TableSteps("", List.of(), List.of(), List.of(), false);

  private static final int MOST_CHARACTERS = 4000;

  /**
   * A table to join.
   *
   * @param file its path, and for a workbook or an archive perhaps # and a sheet
   * @param on the keys, separated by commas; each is a header, or ours=theirs
   */
  public record Join(String file, String on) implements Serializable {
    /** Returns the path without any sheet. */
    public Path path() {
      int mark = file.lastIndexOf('#');
      return Path.of(mark > 0 && !Files.exists(Path.of(file)) ? file.substring(0, mark) : file);
    }

    /** Returns the same join of a copy of the file in another folder. */
    public Join movedTo(Path folder) {
      return new Join(folder.resolve(Path.of(file).getFileName()).toString(), on);
    }

    /** Returns the same join, of the same sheet, with the file at another path. */
    public Join withPath(String other) {
      return new Join(sheet().isEmpty() ? other : other + "#" + sheet(), on);
    }

    String sheet() {
      return path().equals(Path.of(file)) ? "" : file.substring(file.lastIndexOf('#') + 1);
    }
  }

  /** Refuses expressions that are too long. */
  public TableSteps {
    joins = List.copyOf(joins);
    derived = List.copyOf(derived);
    conditions = List.copyOf(conditions);
    if (String.join("", derived).length() + String.join("", conditions).length()
        > MOST_CHARACTERS) {
      throw new InputException(
          "--derive and --where are together past the limit of "
              + MOST_CHARACTERS
              + " characters.");
    }
  }

  public TableSteps sheet(String name) {
    return new TableSteps(name, joins, derived, conditions, dropsMissing);
  }

  public TableSteps join(String file, String on) {
    return new TableSteps(
        sheet, plus(joins, new Join(file, on)), derived, conditions, dropsMissing);
  }

  public TableSteps derive(String assignment) {
    return new TableSteps(sheet, joins, plus(derived, assignment), conditions, dropsMissing);
  }

  public TableSteps where(String condition) {
    return new TableSteps(sheet, joins, derived, plus(conditions, condition), dropsMissing);
  }

  public TableSteps dropMissing() {
    return new TableSteps(sheet, joins, derived, conditions, true);
  }

  /** Returns the same steps on copies of the joined files in another folder. */
  public TableSteps movedTo(Path folder) {
    return withJoins(join -> join.movedTo(folder));
  }

  /** Returns the same steps with each join changed. */
  public TableSteps withJoins(UnaryOperator<Join> change) {
    return new TableSteps(
        sheet, joins.stream().map(change).toList(), derived, conditions, dropsMissing);
  }

  /**
   * Returns the columns that the expressions use as numbers, which for a labelled one are its
   * codes.
   */
  public Set<String> numberColumns() {
    Set<String> names = new LinkedHashSet<>();
    for (String assignment : derived) {
      Syntax syntax = StepPlan.derivation(assignment).syntax();
      names.addAll(syntax.numberNames());
    }
    for (String condition : conditions) {
      names.addAll(ExpressionParser.parse(condition, "--where").numberNames());
    }
    return names;
  }

  /** Returns the steps as they would be typed. */
  public List<String> flags() {
    List<String> flags = new ArrayList<>(sheet.isEmpty() ? List.of() : List.of("--sheet", sheet));
    joins.forEach(join -> flags.addAll(List.of("--join", join.file(), "--on", join.on())));
    derived.forEach(assignment -> flags.addAll(List.of("--derive", assignment)));
    conditions.forEach(condition -> flags.addAll(List.of("--where", condition)));
    if (dropsMissing) {
      flags.addAll(List.of("--missing", "drop"));
    }
    return flags;
  }

  private static <T> List<T> plus(List<T> list, T item) {
    return Stream.concat(list.stream(), Stream.of(item)).toList();
  }
}
