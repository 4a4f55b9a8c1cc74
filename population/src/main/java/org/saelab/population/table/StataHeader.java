package org.saelab.population.table;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/**
 * The description at the top of a Stata dta file, of formats 114 to 119. The layout is that of
 * StataCorp's "help dta".
 */
final class StataHeader {
  // The types as formats 117 on number them. A smaller number is a string of that length.
  static final int LONG_STRING = 32768;
  static final int DOUBLE = 65526;
  static final int FLOAT = 65527;
  static final int LONG = 65528;
  static final int INT = 65529;
  static final int BYTE = 65530;

  private static final int LONGEST_STRING = 2045;
  private static final int FIRST_OLD_NUMBER = 251;

  final int format;
  final long rows;
  final int[] types;
  final List<String> names;
  final List<String> displayFormats;
  final List<String> labelNames;

  /** Where each column starts in a row, and then the row's length. */
  final int[] offsets;

  // Where the rows, the long strings and the value labels start in the file.
  final long data;
  final long strings;
  final long labels;

  private final StataInput in;
  private final Opening opening;

  StataHeader(StataInput in, Opening opening) throws IOException {
    this.in = in;
    this.opening = opening;
    format = readFormat();
    int width = (int) in.tagged("K", format == 119 ? 4 : 2);
    rows = in.tagged("N", format >= 118 ? 8 : 4);
    in.require(width > 0 && rows >= 0, "it declares no column, or an impossible number of rows");
    opening.requireWidth(width);
    long[] map = readUpToTypes();
    types = new int[width];
    offsets = new int[width + 1];
    readTypes();
    names = readTexts("varnames", nameLength());
    in.expect("<sortlist>");
    in.skip((width + 1L) * (format == 119 ? 4 : 2));
    in.expect("</sortlist>");
    displayFormats = readTexts("formats", format >= 118 ? 57 : 49);
    labelNames = readTexts("value_label_names", nameLength());
    data = isTagged() ? map[9] + "<data>".length() : skipToOldData();
    in.require(
        data > 0 && rows <= (in.size - data) / offsets[width],
        "it ends before the last of its " + rows + " rows");
    long end = data + rows * offsets[width];
    if (isTagged()) {
      in.seek(map[9]);
      in.expect("<data>");
      in.seek(end);
      in.expect("</data><strls>");
    }
    strings = end + "</data><strls>".length();
    labels = isTagged() ? map[11] : end;
  }

  boolean isTagged() {
    return format >= 117;
  }

  int nameLength() {
    return format >= 118 ? 129 : 33;
  }

  private int readFormat() throws IOException {
    int first = (int) in.unsigned(1);
    boolean tagged = first == '<';
    in.hasTags = tagged;
    in.expect("stata_dta><header><release>");
    String number = tagged ? in.text(3) : String.valueOf(first);
    if (!number.matches(tagged ? "11[789]" : "11[45]")) {
      throw opening.refusal(
          "this is a dta of format %s, and only 114 to 119 are read. Save it in Stata with saveold, version(14)"
              .formatted(Cells.quote(number)));
    }
    in.expect("</release><byteorder>");
    String order = tagged ? in.text(3) : in.unsigned(1) == 1 ? "MSF" : "LSF";
    in.require(order.matches("[LM]SF"), "its byte order is unknown");
    in.order = order.equals("MSF") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    in.expect("</byteorder>");
    in.skip(tagged ? 0 : 2);
    return Integer.parseInt(number);
  }

  /** Passes over the file's label and time, and returns the map of its parts if it has one. */
  private long[] readUpToTypes() throws IOException {
    long[] map = new long[14];
    in.expect("<label>");
    in.skip(isTagged() ? in.unsigned(format >= 118 ? 2 : 1) : 81);
    in.expect("</label><timestamp>");
    in.skip(isTagged() ? in.unsigned(1) : 18);
    in.expect("</timestamp></header><map>");
    for (int part = 0; isTagged() && part < map.length; part++) {
      map[part] = in.unsigned(8);
    }
    in.expect("</map>");
    return map;
  }

  private void readTypes() throws IOException {
    in.expect("<variable_types>");
    for (int column = 0; column < types.length; column++) {
      int code = (int) in.unsigned(isTagged() ? 2 : 1);
      types[column] =
          !isTagged() && code >= FIRST_OLD_NUMBER ? BYTE - (code - FIRST_OLD_NUMBER) : code;
      int size =
          switch (types[column]) {
            case BYTE -> 1;
            case INT -> 2;
            case LONG, FLOAT -> 4;
            case DOUBLE, LONG_STRING -> 8;
            default -> code;
          };
      in.require(
          size > 0 && size <= LONGEST_STRING, "column " + (column + 1) + " has an unknown type");
      offsets[column + 1] = offsets[column] + size;
    }
    in.expect("</variable_types>");
  }

  private List<String> readTexts(String tag, int length) throws IOException {
    in.expect("<" + tag + ">");
    List<String> texts = new ArrayList<>();
    for (int column = 0; column < types.length; column++) {
      texts.add(in.text(length));
    }
    in.expect("</" + tag + ">");
    return List.copyOf(texts);
  }

  /** Before the rows stand the variables' labels, and fields that end with one of length 0. */
  private long skipToOldData() throws IOException {
    in.skip(81L * types.length);
    long length;
    do {
      in.skip(1);
      length = in.unsigned(4);
      in.skip(length);
    } while (length > 0);
    return in.position();
  }
}
