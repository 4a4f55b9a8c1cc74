package org.saelab.tables.stata;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The description at the top of a Stata dta file, of formats 102 to 121. The layout is that of
 * StataCorp's "help dta". Its texts are raw.
 */
final class StataHeader {
  // The types as formats 117 on number them. A smaller number is a string of that length.
  static final int LONG_STRING = 32768;
  static final int ALIAS = 65525;
  static final int DOUBLE = 65526;
  static final int FLOAT = 65527;
  static final int LONG = 65528;
  static final int INT = 65529;
  static final int BYTE = 65530;

  private static final int LONGEST_STRING = 2045;
  private static final int FIRST_OLD_NUMBER = 251;

  /** Before format 111 these are the types from byte to double, and a string's is 127 + length. */
  private static final String TYPE_LETTERS = "bilfd";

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

  StataHeader(StataInput in) throws IOException {
    this.in = in;

    format = readFormat();
    int width = (int) in.tagged("K", isWide() ? 4 : 2);
    rows = in.tagged("N", format >= 118 ? 8 : format > 102 ? 4 : 2);
    in.require(width > 0 && rows >= 0, "it declares no column, or an impossible number of rows");
    in.context.requireWidth(width);
    long[] map = readUpToTypes();
    types = new int[width];
    offsets = new int[width + 1];
    readTypes();
    names = readTexts("varnames", nameLength());
    in.expect("<sortlist>");
    in.skip((width + 1L) * (isWide() ? 4 : 2));
    in.expect("</sortlist>");
    displayFormats = readTexts("formats", displayFormatLength());
    labelNames = readTexts("value_label_names", nameLength());
    data = isTagged() ? map[9] + "<data>".length() : skipToOldData();
    in.require(
        data > 0 && offsets[width] > 0 && rows <= (in.size - data) / offsets[width],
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
    return format >= 118 ? 129 : format >= 110 ? 33 : 9;
  }

  /** Tells whether the format is one for more than 32,767 columns. */
  boolean isWide() {
    return format == 119 || format == 121;
  }

  private int displayFormatLength() {
    return format >= 118 ? 57 : format >= 114 ? 49 : format >= 105 ? 12 : 7;
  }

  /** Returns the length of the file's label, and of each column's, in a format without tags. */
  private int oldLabelLength() {
    return format >= 108 ? 81 : 32;
  }

  private int readFormat() throws IOException {
    int first = (int) in.unsigned(1);
    boolean tagged = first == '<';
    in.hasTags = tagged;
    in.expect("stata_dta><header><release>");
    String number = tagged ? in.raw(3) : String.valueOf(first);
    in.require(number.matches("\\d{3}"), "its format has no number");
    if (!number.matches(tagged ? "11[789]|12[01]" : "10[23458]|11[01345]")) {
      throw in.context.refusal(
          "this is a dta of format %s, which is not read. Save it in Stata with saveold, version(14)"
              .formatted(number));
    }
    in.expect("</release><byteorder>");
    String order = tagged ? in.raw(3) : in.unsigned(1) == 1 ? "MSF" : "LSF";
    in.require(order.matches("[LM]SF"), "its byte order is unknown");
    in.setBigEndian(order.equals("MSF"));
    in.expect("</byteorder>");
    in.skip(tagged ? 0 : 2);
    return Integer.parseInt(number);
  }

  /** Passes over the file's label and time, and returns the map of its parts if it has one. */
  private long[] readUpToTypes() throws IOException {
    long[] map = new long[14];
    in.expect("<label>");
    in.skip(isTagged() ? in.unsigned(format >= 118 ? 2 : 1) : oldLabelLength());
    in.expect("</label><timestamp>");
    in.skip(isTagged() ? in.unsigned(1) : format >= 105 ? 18 : 0);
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
      types[column] = isTagged() ? code : oldType(code);
      int size =
          switch (types[column]) {
            case ALIAS -> 0;
            case BYTE -> 1;
            case INT -> 2;
            case LONG, FLOAT -> 4;
            case DOUBLE, LONG_STRING -> 8;
            default -> types[column];
          };
      in.require(
          (size > 0 || types[column] == ALIAS) && size <= LONGEST_STRING,
          "column " + (column + 1) + " has an unknown type");
      offsets[column + 1] = offsets[column] + size;
    }
    in.expect("</variable_types>");
  }

  private int oldType(int code) {
    if (format >= 111) {
      return code >= FIRST_OLD_NUMBER ? BYTE - (code - FIRST_OLD_NUMBER) : code;
    }
    int letter = TYPE_LETTERS.indexOf(code);
    return letter >= 0 ? BYTE - letter : code - 127;
  }

  private List<String> readTexts(String tag, int length) throws IOException {
    in.expect("<" + tag + ">");
    List<String> texts = new ArrayList<>();
    for (int column = 0; column < types.length; column++) {
      texts.add(in.raw(length));
    }
    in.expect("</" + tag + ">");
    return List.copyOf(texts);
  }

  /** Before the rows stand the variables' labels, and fields that end with one of length 0. */
  private long skipToOldData() throws IOException {
    in.skip((long) oldLabelLength() * types.length);
    for (boolean hasMore = format >= 105; hasMore; ) {
      in.skip(1);
      long length = in.unsigned(format >= 110 ? 4 : 2);
      in.skip(length);
      hasMore = length > 0;
    }
    return in.position();
  }
}
