package org.saelab.tables.source;

import java.nio.charset.StandardCharsets;
import org.saelab.tables.cells.ReadContext;

/**
 * The kinds of file that a table comes in. They are told by their first bytes, never by their
 * names.
 */
public enum Format {
  TEXT,
  GZIP,
  ZIP,
  STATA,
  SAS,
  SPSS,
  PARQUET;

  /** The bytes that tell the kind. */
  public static final int START = 1024;

  private static final String SAS_START =
      "\0".repeat(12) + "\u00c2\u00ea\u0081`\u00b3\u0014\u0011\u00cf";

  public static Format of(byte[] bytes, ReadContext context) {
    String start = new String(bytes, StandardCharsets.ISO_8859_1);
    if (start.startsWith("\u001f\u008b")) {
      return GZIP;
    }
    if (start.startsWith("PK\3\4") || start.startsWith("PK\5\6")) {
      return ZIP;
    }
    // An older dta starts with its format's number, its byte order and a 1.
    if (start.startsWith("<stata_dta>") || start.matches("(?s)([f-t][\1\2]\1|f\0\1\0).*")) {
      return STATA;
    }
    if (start.startsWith(SAS_START)) {
      return SAS;
    }
    if (start.matches("(?s)\\$FL[23].*")) {
      return SPSS;
    }
    if (start.startsWith("PAR1\u0015")) {
      return PARQUET;
    }
    OtherFormats.refuse(start, context);
    return TEXT;
  }
}
