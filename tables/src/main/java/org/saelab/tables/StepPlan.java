package org.saelab.tables;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.saelab.population.InputException;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.cells.Headers;
import org.saelab.tables.cells.Warnings;
import org.saelab.tables.column.Column;
import org.saelab.tables.column.FileSchema;
import org.saelab.tables.expression.Binding;
import org.saelab.tables.expression.ComparedText;
import org.saelab.tables.expression.DerivedColumn;
import org.saelab.tables.expression.ExpressionParser;
import org.saelab.tables.expression.Syntax;
import org.saelab.tables.source.Block;

/**
 * {@link TableSteps} fitted to one file's headers, ready to be applied to each of its blocks. Every
 * column has a slot: the file's come first, and each step adds more. A derived column takes the
 * place of any with its name.
 */
final class StepPlan {
  private static final Pattern ASSIGNMENT =
      Pattern.compile("\\s*(`[^`]+`|[^=<>!`]*[^=<>!`\\s])\\s*=(?!=)(.*)", Pattern.DOTALL);

  record Derivation(String name, Syntax syntax, String option) {}

  /** Makes the columns of the next slots from those so far. */
  private interface Step {
    List<Column> add(List<Column> slots, Block block);
  }

  /** The file's columns that the steps read. */
  final BitSet used = new BitSet();

  private final FileSchema schema;
  private final TableSteps asked;
  private final Consumer<String> warnings;
  private final List<Step> steps = new ArrayList<>();
  private final List<JoinedTable> joins = new ArrayList<>();
  private final List<Integer> conditions = new ArrayList<>();
  private final Map<ComparedText.Place, ComparedText> comparedTexts =
      Collections.synchronizedMap(new LinkedHashMap<>());

  // The columns of the resulting table: their headers and slots.
  private final List<String> names;
  private final List<Integer> shown = new ArrayList<>();
  private int slotCount;

  StepPlan(
      FileSchema schema,
      TableSteps asked,
      BiFunction<TableSteps.Join, List<String>, Table> partners,
      Consumer<String> warnings) {
    this.schema = schema;
    this.asked = asked;
    this.warnings = warnings;
    names = new ArrayList<>(schema.headers());
    names.forEach(name -> shown.add(slotCount++));
    List<Derivation> pending =
        new ArrayList<>(asked.derived().stream().map(StepPlan::derivation).toList());
    for (TableSteps.Join join : asked.joins()) {
      deriveWhatIsReady(pending);
      join(join, partners);
    }
    pending.forEach(this::derive);
    for (String condition : asked.conditions()) {
      String option = "--where " + Cells.quote(condition);
      conditions.add(
          addExpression(
              ExpressionParser.parse(condition, option).asCondition(),
              option,
              (line, cause) ->
                  new InputException(
                      "%s, row %s, %s: %s.".formatted(schema.name(), line, option, cause))));
    }
    // Binding checks the functions and their arguments, before any row is read.
    apply(Block.EMPTY);
  }

  /** Returns the headers that the steps name, which help to find the header row. */
  static List<String> namedHeaders(TableSteps steps) {
    List<String> named = new ArrayList<>();
    steps.derived().forEach(assignment -> named.addAll(derivation(assignment).syntax().names()));
    steps.joins().forEach(join -> named.addAll(JoinedTable.keys(join, 0)));
    return named;
  }

  Table apply(Block block) {
    List<Column> slots = schema.columns(block);
    for (Step step : steps) {
      slots.addAll(step.add(slots, block));
    }
    return new Table(
        headers(),
        shown.stream().map(slots::get).toList(),
        block.rows(),
        block.lines(),
        new Table.Rules(
            conditions.stream().map(slots::get).toList(),
            asked.dropsMissing(),
            warnings,
            this::flushWarnings,
            schema.spellings()),
        /* whole= */ null);
  }

  /**
   * Gives the warnings about the joins and the texts that no row has, once the whole file is read.
   */
  void finish() {
    joins.forEach(join -> join.report(warnings));
    for (ComparedText text : comparedTexts.values()) {
      text.warning(schema.name()).ifPresent(warnings);
    }
  }

  void flushWarnings() {
    schema.warnings().flush();
    joins.forEach(JoinedTable::flushWarnings);
  }

  private Headers headers() {
    return new Headers(schema.name(), Collections.unmodifiableList(names));
  }

  /** Notes that a column of the result will be looked at, and returns its slot. */
  int use(int column) {
    int slot = shown.get(column);
    if (slot < schema.headers().size()) {
      used.set(slot);
    }
    return slot;
  }

  static Derivation derivation(String assignment) {
    String option = "--derive " + Cells.quote(assignment);
    Matcher parts = ASSIGNMENT.matcher(assignment);
    if (!parts.matches()) {
      throw new InputException(option + ": write NAME=EXPRESSION, as in 'rate=poor/people'.");
    }
    return new Derivation(
        parts.group(1).replace("`", ""), ExpressionParser.parse(parts.group(2), option), option);
  }

  /**
   * A column that needs nothing of a joined table is derived before the join, so that it can be its
   * key.
   */
  private void deriveWhatIsReady(List<Derivation> pending) {
    Set<String> madeLater = new HashSet<>();
    Set<String> readLater = new HashSet<>();
    for (Derivation derivation : List.copyOf(pending)) {
      Set<String> read = derivation.syntax().names();
      String made = Cells.key(derivation.name());
      if (!madeLater.contains(made)
          && !readLater.contains(made)
          && read.stream()
              .allMatch(
                  name ->
                      !madeLater.contains(Cells.key(name))
                          && (isConstant(name) || headers().find(name) >= 0))) {
        derive(derivation);
        pending.remove(derivation);
      } else {
        madeLater.add(made);
        read.forEach(name -> readLater.add(Cells.key(name)));
      }
    }
  }

  private boolean isConstant(String name) {
    return Binding.CONSTANTS.containsKey(name.toUpperCase(Locale.ROOT)) && !names.contains(name);
  }

  private void derive(Derivation derivation) {
    int slot =
        addExpression(
            derivation.syntax(),
            derivation.option(),
            (line, cause) -> Cells.error(schema.name(), line, derivation.name(), cause));
    int replaced = headers().find(derivation.name());
    // N and n are a population and its sample, so a single letter's case counts.
    if (replaced >= 0 && (derivation.name().length() > 1 || names.contains(derivation.name()))) {
      names.set(replaced, derivation.name());
      shown.set(replaced, slot);
    } else {
      names.add(derivation.name());
      shown.add(slot);
    }
  }

  private int addExpression(
      Syntax syntax, String option, BiFunction<Integer, String, InputException> errors) {
    Map<String, Integer> inputs = new HashMap<>();
    for (String name : syntax.names()) {
      if (!isConstant(name)) {
        inputs.put(name, use(headers().require(name, purpose(name, option))));
      }
    }
    steps.add(
        (slots, block) -> {
          Map<String, Column> columns = new HashMap<>();
          inputs.forEach((name, slot) -> columns.put(name, slots.get(slot)));
          Binding binding =
              new Binding(
                  columns,
                  block.rows(),
                  option,
                  schema.spellings(),
                  syntax.texts(),
                  place -> comparedTexts.computeIfAbsent(place, ComparedText::new));
          return List.of(
              new DerivedColumn(
                  binding.of(syntax),
                  (row, cause) -> errors.apply(block.lines().applyAsInt(row), cause)));
        });
    return slotCount++;
  }

  /** Ends the refusal of a name that is no column. */
  private String purpose(String name, String option) {
    for (TableSteps.Join join : asked.joins()) {
      if (JoinedTable.keys(join, 1).contains(name)) {
        return ", which %s names (it is the key of %s, and only the main table's key can be used or changed)"
            .formatted(option, join.file());
      }
    }
    return ", which " + option + " names (a text needs quotation marks)";
  }

  private void join(
      TableSteps.Join join, BiFunction<TableSteps.Join, List<String>, Table> partners) {
    List<Integer> keys =
        JoinedTable.keys(join, 0).stream()
            .map(key -> use(headers().require(key, ", which --on names")))
            .toList();
    JoinedTable joined =
        new JoinedTable(
            schema.name(),
            partners.apply(join, JoinedTable.keys(join, 1)),
            join,
            schema.spellings().letterCase());
    joins.add(joined);
    steps.add((slots, block) -> joined.columns(keys.stream().map(slots::get).toList(), block));
    List<String> renamed = new ArrayList<>();
    for (String header : joined.headers()) {
      boolean isTaken = !header.isEmpty() && names.contains(header);
      names.add(isTaken ? header + "_joined" + (joins.size() > 1 ? joins.size() : "") : header);
      shown.add(slotCount++);
      if (isTaken) {
        renamed.add(names.get(names.size() - 1));
      }
    }
    if (!renamed.isEmpty()) {
      Warnings.inform(
          warnings,
          "%s has headers that %s has too, so its columns are called %s."
              .formatted(join.file(), schema.name(), String.join(", ", renamed)));
    }
  }
}
