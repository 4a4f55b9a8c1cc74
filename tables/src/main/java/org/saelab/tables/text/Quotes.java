package org.saelab.tables.text;

import java.nio.charset.Charset;
import org.saelab.tables.cells.Cells;

/** The rules of quotation marks in delimited text, which are those of commons-csv. */
final class Quotes {
  private Quotes() {}

  /** Tells whether a quotation mark opens a cell. Only spaces may stand before it. */
  static boolean opens(byte[] bytes, int quote, char separator) {
    int at = quote - 1;
    while (at >= 0 && bytes[at] != separator && (bytes[at] == ' ' || bytes[at] == '\t')) {
      at--;
    }
    return at < 0 || bytes[at] == separator || bytes[at] == '\n' || bytes[at] == '\r';
  }

  /** Returns the place of the mark that closes an opening one, or else the end. */
  static int close(byte[] bytes, int quote, int end) {
    for (int at = quote + 1; at < end; at++) {
      if (bytes[at] == '"' && (++at == end || bytes[at] != '"')) {
        return at - 1;
      }
    }
    return end;
  }

  /** Counts the lines that end in a stretch. A carriage return and a line feed end one. */
  static int lineEnds(byte[] bytes, int from, int to) {
    int count = 0;
    for (int at = from; at < to; at++) {
      count += bytes[at] == '\n' || (bytes[at] == '\r' && bytes[at + 1] != '\n') ? 1 : 0;
    }
    return count;
  }

  /** Returns a cell's text, without its quotation marks and padding. */
  static String text(byte[] bytes, int from, int to, Charset charset) {
    int start = from;
    while (start < to && (bytes[start] == ' ' || bytes[start] == '\t')) {
      start++;
    }
    if (start == to || bytes[start] != '"') {
      return Cells.trim(new String(bytes, start, to - start, charset));
    }
    int close = close(bytes, start, to);
    String inner = new String(bytes, start + 1, close - start - 1, charset).replace("\"\"", "\"");
    return Cells.trim(
        close + 1 >= to ? inner : inner + new String(bytes, close + 1, to - close - 1, charset));
  }
}
