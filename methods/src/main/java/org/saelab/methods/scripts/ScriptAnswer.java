package org.saelab.methods.scripts;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.saelab.estimators.Estimates;
import org.saelab.methods.Answers;
import org.saelab.results.table.Sheet;

/** Reads an estimator script's answer, and puts it in the order of the areas. */
final class ScriptAnswer {
  private static final List<String> KEYS = List.of("period", "level", "domain");

  private final Map<String, Column> answer;
  private final Sheet areas;
  private final int length;

  private ScriptAnswer(Map<String, Column> answer, Sheet areas, int length) {
    this.answer = answer;
    this.areas = areas;
    this.length = length;
  }

  static boolean isUsed(String column) {
    return KEYS.contains(column)
        || column.startsWith(Answers.DRAW)
        || column.matches("(?i)estimate|sd|se|mse|variance|lower|upper");
  }

  static Estimates of(Map<String, Column> returned, Sheet areas) {
    Map<String, Column> answer = withErrorsInLowerCase(returned, areas);
    Column estimates = required(answer, "estimate");
    required(answer, "domain");
    ScriptAnswer read = new ScriptAnswer(answer, areas, estimates.length());
    Map<String, double[]> columns = new LinkedHashMap<>();
    read.addSds(columns);
    for (String end : List.of(Estimates.LOWER, Estimates.UPPER)) {
      read.numbers(end).ifPresent(ends -> columns.put(end, ends));
    }
    for (int draw = 1; answer.containsKey(Answers.DRAW + draw); draw++) {
      columns.put(Answers.DRAW + draw, read.numbers(Answers.DRAW + draw).orElseThrow());
    }
    Estimates given = new Estimates(read.numbers("estimate").orElseThrow(), columns, null);
    return Estimates.gather(areas.rows(), List.of(read.places()), List.of(given));
  }

  /**
   * MSE, as R's packages write it, is taken for mse, unless it is one of the areas' own columns.
   */
  private static Map<String, Column> withErrorsInLowerCase(
      Map<String, Column> returned, Sheet areas) {
    Map<String, Column> answer = new LinkedHashMap<>(returned);
    returned.forEach(
        (name, column) -> {
          if (name.matches("(?i)sd|se|mse|variance|lower|upper")
              && !areas.columns().containsKey(name)) {
            answer.putIfAbsent(name.toLowerCase(Locale.ROOT), column);
          }
        });
    return answer;
  }

  private static Column required(Map<String, Column> answer, String name) {
    Column column = answer.get(name);
    if (column == null) {
      throw new IllegalStateException(
          "the answer lacks the column "
              + name
              + (answer.isEmpty() ? "" : "; it has " + String.join(", ", answer.keySet())));
    }
    return column;
  }

  /**
   * The first of sd, mse, se and variance gives the standard errors. An unbiased estimate of an MSE
   * can be negative, which leaves that row without one.
   */
  private void addSds(Map<String, double[]> columns) {
    for (String name : List.of(Estimates.SD, "mse", "se", "variance")) {
      double[] given = echoesInput(name) ? null : numbers(name).orElse(null);
      if (given == null) {
        continue;
      }
      boolean squared = name.equals("mse") || name.equals("variance");
      columns.put(Estimates.SD, squared ? Arrays.stream(given).map(Math::sqrt).toArray() : given);
      if (Arrays.stream(given).anyMatch(value -> value < 0)) {
        if (!squared) {
          throw new IllegalStateException("the answer has a negative " + name);
        }
        columns.put(
            Answers.NEGATIVE_MSE,
            Arrays.stream(given).map(mse -> mse < 0 ? mse : Double.NaN).toArray());
      }
      return;
    }
  }

  /** Tells whether a column is only the input's own, returned with the rest of the input table. */
  private boolean echoesInput(String name) {
    if (name.equals(Estimates.SD)
        || !areas.columns().containsKey(name)
        || !answer.keySet().containsAll(areas.columns().keySet())) {
      return false;
    }
    double[] given = numbers(name).orElseThrow();
    double[] direct = areas.values(name);
    int[] places = places();
    return IntStream.range(0, length)
        .allMatch(
            row ->
                given[row] == direct[places[row]]
                    || Double.isNaN(given[row] + direct[places[row]]));
  }

  private Optional<double[]> numbers(String name) {
    Column column = answer.get(name);
    if (column == null) {
      return Optional.empty();
    }
    if (!(column instanceof Column.Numbers numbers)) {
      throw new IllegalStateException("the column " + name + " is not numeric");
    }
    requireLength(name, numbers);
    return Optional.of(numbers.values());
  }

  private void requireLength(String name, Column column) {
    if (column.length() != length) {
      throw new IllegalStateException(
          "the answer's columns have different lengths: %s has %s values, and estimate %s"
              .formatted(name, column.length(), length));
    }
  }

  /**
   * Returns the area of each row of the answer. Unless in order, it must list each sampled area.
   */
  private int[] places() {
    Map<String, Column> keys = new LinkedHashMap<>();
    for (String name : KEYS) {
      Column column = answer.get(name);
      if (column != null && areas.columns().containsKey(name)) {
        requireLength(name, column);
        keys.put(name, column);
      }
    }
    IntFunction<List<String>> ofArea =
        row -> keys.keySet().stream().map(name -> areas.cell(row, name)).toList();
    IntFunction<List<String>> ofAnswer =
        row -> keys.values().stream().map(column -> column.text(row)).toList();
    int[] places = IntStream.range(0, length).toArray();
    if (length == areas.rows()
        && Arrays.stream(places).allMatch(row -> ofAnswer.apply(row).equals(ofArea.apply(row)))) {
      return places;
    }
    Map<List<String>, Integer> open = new LinkedHashMap<>();
    for (int row = 0; row < areas.rows(); row++) {
      if (open.put(ofArea.apply(row), row) != null) {
        throw new IllegalStateException(
            "an answer in another order than the areas needs the column period");
      }
    }
    for (int row = 0; row < length; row++) {
      Integer place = open.remove(ofAnswer.apply(row));
      if (place == null) {
        throw new IllegalStateException(
            "the answer has an unknown or repeated domain " + ofAnswer.apply(row));
      }
      places[row] = place;
    }
    double[] direct = areas.values("estimate");
    for (Map.Entry<List<String>, Integer> left : open.entrySet()) {
      if (!Double.isNaN(direct[left.getValue()])) {
        throw new IllegalStateException(
            "the answer lacks the sampled domain "
                + left.getKey()
                + "; give it a missing estimate to leave it out");
      }
    }
    return places;
  }
}
