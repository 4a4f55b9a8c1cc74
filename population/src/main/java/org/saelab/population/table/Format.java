package org.saelab.population.table;

import java.nio.charset.StandardCharsets;
import java.util.Map;

/**
 * The kinds of file that a table comes in. They are told by their first bytes, never by their
 * names.
 */
enum Format {
  TEXT,
  GZIP,
  ZIP,
  STATA,
  SAS,
  PARQUET;

  /** The bytes that tell the kind. */
  static final int START = 32;

  private static final String SAS_START =
      "\0".repeat(12) + "\u00c2\u00ea\u0081`\u00b3\u0014\u0011\u00cf";

  /** Formats that are known and not read, by their first bytes. */
  private static final Map<String, String> OTHERS =
      Map.of(
          "\u00d0\u00cf\u0011\u00e0", "an old or encrypted workbook. Save the table as xlsx or CSV",
          "$FL2@", "an SPSS file. Save the table as dta or CSV",
          "$FL3@", "an SPSS file. Save the table as dta or CSV",
          "HEADER RECORD*******LIB", "a SAS transport file. Save the table as sas7bdat or CSV",
          "X\n\0\0\0", "a file of R's own. Save the table as CSV",
          "\u00fd7zXZ", "an xz archive. Unpack it first",
          "7z\u00bc\u00af", "a 7z archive. Unpack it first",
          "BZh91AY", "a bzip2 archive. Unpack it first");

  static Format of(byte[] bytes, Opening opening) {
    String start = new String(bytes, StandardCharsets.ISO_8859_1);
    for (Map.Entry<String, String> other : OTHERS.entrySet()) {
      if (start.startsWith(other.getKey())) {
        throw opening.refusal("this is " + other.getValue());
      }
    }
    if (start.startsWith("\u001f\u008b")) {
      return GZIP;
    }
    if (start.startsWith("PK\3\4") || start.startsWith("PK\5\6")) {
      return ZIP;
    }
    // An older dta starts with its format's number, its byte order and a 1.
    if (start.startsWith("<stata_dta>") || start.matches("(?s)[f-t][\1\2]\1.*")) {
      return STATA;
    }
    if (start.startsWith(SAS_START)) {
      return SAS;
    }
    return start.startsWith("PAR1\u0015") ? PARQUET : TEXT;
  }
}
