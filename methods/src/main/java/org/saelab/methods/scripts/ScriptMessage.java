package org.saelab.methods.scripts;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.saelab.core.Indices;

/**
 * Encodes a message to a script, and decodes its answer; serve.R and serve.py do the reverse.
 *
 * <p>Integers and doubles are little-endian, so that numbers arrive exactly. Text is UTF-8, ended
 * by a zero. A set of columns is their count, and then each one's name, kind, length and values. A
 * text column is the count of its distinct values, their size in bytes (only on the way to the
 * script), those values, and each row's index among them. A list parameter is a set of columns of
 * one value each.
 */
final class ScriptMessage {
  /** How an argument is given, by its ordinal. */
  enum Form {
    ABSENT,
    TABLE,
    /** The same table as in the previous call, which is not sent again. */
    SAME_TABLE,
    /** A table that the script must ask for. */
    LAZY_TABLE,
    LIST,
    TEXT
  }

  private static final int NUMBERS = 0;
  private static final int TEXTS = 1;
  private static final int FLAG = 2;
  private static final int ITEMS = 3;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  ScriptMessage argument(String name, Form form) {
    text(name);
    integer(form.ordinal());
    return this;
  }

  void columns(Map<String, Column> columns) {
    integer(columns.size());
    for (Map.Entry<String, Column> named : columns.entrySet()) {
      text(named.getKey());
      Column column = named.getValue();
      integer(kind(column));
      integer(column.length());
      if (column instanceof Column.Numbers numbers) {
        byte[] bytes = new byte[Double.BYTES * numbers.length()];
        buffer(bytes).asDoubleBuffer().put(numbers.values());
        out.writeBytes(bytes);
      } else if (column instanceof Column.Items list) {
        Map<String, Column> items = new LinkedHashMap<>();
        list.items().forEach(item -> items.put(String.valueOf(items.size()), item));
        columns(items);
      } else {
        texts(column);
      }
    }
  }

  private static int kind(Column column) {
    if (column instanceof Column.Numbers) {
      return NUMBERS;
    }
    return column instanceof Column.Texts ? TEXTS : column instanceof Column.Flag ? FLAG : ITEMS;
  }

  void text(String text) {
    out.writeBytes(text.replace('\0', ' ').getBytes(StandardCharsets.UTF_8));
    out.write(0);
  }

  /** Returns the bytes of the arguments, which a blank name ends. */
  byte[] finish() {
    text("");
    return out.toByteArray();
  }

  static Map<String, Column> read(byte[] bytes) {
    ByteBuffer in = buffer(bytes);
    Map<String, Column> columns = new LinkedHashMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      String name = readText(in);
      int kind = in.getInt();
      int length = in.getInt();
      if (kind == NUMBERS) {
        double[] numbers = new double[length];
        in.asDoubleBuffer().get(numbers);
        in.position(in.position() + Double.BYTES * length);
        columns.put(name, new Column.Numbers(numbers));
      } else {
        String[] distinct = new String[in.getInt()];
        Arrays.setAll(distinct, unused -> readText(in));
        String[] texts = new String[length];
        Arrays.setAll(texts, unused -> distinct[in.getInt()]);
        columns.put(name, new Column.Texts(texts));
      }
    }
    return columns;
  }

  private void texts(Column column) {
    Indices.Coding coding = Indices.code(column.length(), column::text);
    integer(coding.count());
    ScriptMessage distinct = new ScriptMessage();
    for (int first : coding.firsts()) {
      distinct.text(column.text(first));
    }
    integer(distinct.out.size());
    out.writeBytes(distinct.out.toByteArray());
    byte[] codes = new byte[Integer.BYTES * column.length()];
    buffer(codes).asIntBuffer().put(coding.codes());
    out.writeBytes(codes);
  }

  private void integer(int value) {
    byte[] bytes = new byte[Integer.BYTES];
    buffer(bytes).putInt(value);
    out.writeBytes(bytes);
  }

  private static ByteBuffer buffer(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static String readText(ByteBuffer in) {
    int start = in.position();
    int end = start;
    while (in.get(end) != 0) {
      end++;
    }
    byte[] bytes = new byte[end - start];
    in.get(bytes).position(end + 1);
    return new String(bytes, StandardCharsets.UTF_8);
  }
}
