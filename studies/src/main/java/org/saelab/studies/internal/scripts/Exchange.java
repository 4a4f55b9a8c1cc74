package org.saelab.studies.internal.scripts;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.estimators.Estimates;
import org.saelab.results.table.Sheet;

/**
 * The tables that pass to and from a script. Integers and doubles are little-endian, so that
 * numbers arrive exactly, and text is UTF-8 ended by a zero.
 */
final class Exchange {
  private static final List<String> KEYS = List.of("period", "level", "domain");

  private Exchange() {}

  /**
   * Writes the number of columns, −1 for no table; the rows; and each column's name, kind and
   * cells.
   */
  static void write(Optional<Sheet> table, ByteArrayOutputStream out) {
    out.writeBytes(
        buffer(Integer.BYTES)
            .putInt(table.map(sheet -> sheet.columns().size()).orElse(-1))
            .array());
    table.ifPresent(
        sheet -> {
          out.writeBytes(buffer(Integer.BYTES).putInt(sheet.rows()).array());
          sheet
              .columns()
              .forEach(
                  (name, column) -> {
                    writeText(name, out);
                    out.writeBytes(
                        buffer(Integer.BYTES).putInt(column.number() == null ? 1 : 0).array());
                    if (column.number() == null) {
                      IntStream.range(0, sheet.rows())
                          .forEach(row -> writeText(sheet.cell(row, name), out));
                    } else {
                      byte[] numbers = new byte[Double.BYTES * sheet.rows()];
                      ByteBuffer.wrap(numbers)
                          .order(ByteOrder.LITTLE_ENDIAN)
                          .asDoubleBuffer()
                          .put(sheet.values(name));
                      out.writeBytes(numbers);
                    }
                  });
        });
  }

  /**
   * Reads an answer, in which each column has its own length, and puts it in the order of the
   * areas.
   */
  static Estimates read(byte[] bytes, Sheet areas) {
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    Map<String, List<String>> keys = new LinkedHashMap<>();
    Map<String, double[]> numbers = new LinkedHashMap<>();
    Set<Integer> lengths = new TreeSet<>();
    for (int left = in.getInt(); left > 0; left--) {
      String name = readText(in);
      int length = in.getInt();
      lengths.add(length);
      if (in.getInt() == 1) {
        keys.put(name, Stream.generate(() -> readText(in)).limit(length).toList());
      } else {
        numbers.put(name, DoubleStream.generate(in::getDouble).limit(length).toArray());
      }
    }
    double[] values = numbers.remove("estimate");
    if (values == null || !keys.containsKey("domain") || lengths.size() > 1) {
      throw new IllegalStateException(
          values == null || !keys.containsKey("domain")
              ? "the answer lacks the column " + (values == null ? "estimate" : "domain")
              : "the answer's columns have different lengths: " + lengths);
    }
    keys.keySet().retainAll(areas.columns().keySet());
    return Estimates.gather(
        areas.rows(),
        List.of(places(keys, values.length, areas)),
        List.of(new Estimates(values, numbers, null)));
  }

  /** An answer in the areas' own order needs no other key. Otherwise it needs every row once. */
  private static int[] places(Map<String, List<String>> keys, int length, Sheet areas) {
    if (length == areas.rows()
        && keys.entrySet().stream()
            .allMatch(
                key ->
                    IntStream.range(0, length)
                        .allMatch(
                            row ->
                                key.getValue().get(row).equals(areas.cell(row, key.getKey()))))) {
      return IntStream.range(0, length).toArray();
    }
    List<String> used = KEYS.stream().filter(keys::containsKey).toList();
    Map<List<String>, Integer> open = new LinkedHashMap<>();
    for (int row = 0; row < areas.rows(); row++) {
      int own = row;
      if (open.put(used.stream().map(key -> areas.cell(own, key)).toList(), row) != null) {
        throw new IllegalStateException(
            "an answer in another order than the areas needs the column period");
      }
    }
    int[] places =
        IntStream.range(0, length)
            .map(
                row -> {
                  List<String> key =
                      used.stream()
                          .map(name -> keys.getOrDefault(name, List.of()).get(row))
                          .toList();
                  Integer place = open.remove(key);
                  if (place == null) {
                    throw new IllegalStateException(
                        "the answer has an unknown or repeated domain " + key);
                  }
                  return place;
                })
            .toArray();
    double[] direct = areas.values("estimate");
    open.entrySet().stream()
        .filter(entry -> !Double.isNaN(direct[entry.getValue()]))
        .findFirst()
        .ifPresent(
            entry -> {
              throw new IllegalStateException(
                  "the answer lacks the sampled domain "
                      + entry.getKey()
                      + "; give it a missing estimate to leave it out");
            });
    return places;
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static void writeText(String text, ByteArrayOutputStream out) {
    out.writeBytes(text.getBytes(StandardCharsets.UTF_8));
    out.write(0);
  }

  private static String readText(ByteBuffer in) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    for (byte next = in.get(); next != 0; next = in.get()) {
      text.write(next);
    }
    return text.toString(StandardCharsets.UTF_8);
  }
}
