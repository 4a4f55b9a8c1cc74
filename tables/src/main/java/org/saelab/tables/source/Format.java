package org.saelab.tables.source;

import org.saelab.tables.cells.ReadContext;

/** The kinds of file that a table comes in. Their first bytes tell them, and never their names. */
public enum Format {
  GZIP("\\x1f\\x8b"),
  ZIP("PK(\\x03\\x04|\\x05\\x06)"),
  /** An older dta starts with its format's number, its byte order and a 1. */
  STATA("<stata_dta>|[f-t][\\x01\\x02]\\x01|f\\x00\\x01\\x00"),
  SAS("\\x00{12}\\xc2\\xea\\x81\\x60\\xb3\\x14\\x11\\xcf"),
  SPSS("\\$FL[23]"),
  PARQUET("PAR1\\x15"),
  TEXT("");

  /** The bytes that tell the kind. */
  public static final int START = 1024;

  private final String start;

  Format(String start) {
    this.start = start;
  }

  /** Takes a file's first bytes, and refuses those of a format that is not read. */
  public static Format of(byte[] bytes, ReadContext context) {
    for (Format format : values()) {
      if (format.fits(bytes)) {
        return format;
      }
    }
    UnreadFormats.refuseTable(bytes, context);
    return TEXT;
  }

  public boolean fits(byte[] bytes) {
    return UnreadFormats.startsWith(bytes, start);
  }
}
