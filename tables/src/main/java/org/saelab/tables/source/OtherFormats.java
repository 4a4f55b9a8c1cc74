package org.saelab.tables.source;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.saelab.tables.cells.ReadContext;

/** Formats that are known by their first bytes and are not read, with what to do about each. */
final class OtherFormats {
  private static final String AS_CSV = ". Save the table as CSV";
  private static final String UNPACK = ". Unpack it first";
  private static final String SAS_START = "\\x00{12}\\xc2\\xea\\x81";

  private record Known(String start, String advice) {}

  private static final List<Known> KNOWN =
      List.of(
          new Known(
              "\\xd0\\xcf\\x11\\xe0|\\x09[\\x00\\x02\\x04\\x08][\\x04-\\x10]\\x00.{2}\\x10\\x00",
              "an old or encrypted workbook (xls), or another old Office file. Save the table as"
                  + " xlsx or CSV"),
          new Known(
              ".{200,600}SPSSPORT|.{40}ASCII SPSS PORT FILE",
              "an SPSS portable file (por). Save the table as sav or CSV"),
          new Known(".{8}ENCRYPTED", "an encrypted SPSS file. Save it without a password"),
          new Known(
              "\\x5b\\xc6\\xd3[\\xf2\\xf3]", "an SPSS file in EBCDIC. Save it again in Unicode"),
          new Known(
              "HEADER RECORD\\*{7}LIB|\\*\\*COMPRESSED\\*\\*|LIB CONTROL ",
              "a SAS transport file (xpt or cport). Save the table as sas7bdat or CSV"),
          new Known(
              SAS_START + "\\x63",
              "a SAS catalogue (sas7bcat), which holds formats and no table. Give the sas7bdat"),
          new Known(SAS_START + "[^\\x60]", "a SAS file that holds no table. Give the sas7bdat"),
          new Known(
              "RD[ABX][23]\\n|X\\n\\x00{3}|B\\n[\\x02\\x03]\\x00{3}|A\\n[23]\\n\\d{6}\\n\\d{6}\\n",
              "a file of R's own (rds or RData). Save the table with write.csv"),
          new Known(
              "ARROW1\\x00|FEA1\\x00|\\xff{4}..\\x00\\x00",
              "a Feather or Arrow file. Save the table as Parquet or CSV"),
          new Known("PARE[^\\t\\r\\n -~]", "an encrypted Parquet file. Save it without a key"),
          new Known("SQLite format 3\\x00", "an SQLite database or a GeoPackage" + AS_CSV),
          new Known(".{8}DUCK.\\x00", "a DuckDB database" + AS_CSV),
          new Known(".{4}Standard (Jet|ACE) DB", "an Access database (mdb or accdb)" + AS_CSV),
          new Known(
              "[\\x03\\x04\\x30\\x31\\x83\\x8b\\xf5].[\\x01-\\x0c][\\x01-\\x1f].{8}\\x00\\x00",
              "a dBase table (dbf)" + AS_CSV),
          new Known(
              "\\x00\\x00\\x27\\x0a", "a shapefile, which is a map. Save its attributes as CSV"),
          new Known("\\x89HDF|CDF[\\x01\\x02\\x05]", "an HDF5 or netCDF file" + AS_CSV),
          new Known("MATLAB \\d\\.\\d MAT-file", "a MATLAB file" + AS_CSV),
          new Known("\\x93NUMPY", "a NumPy array" + AS_CSV),
          new Known("\\x80([\\x04\\x05]\\x95|[\\x02\\x03][c}\\]])", "a Python pickle" + AS_CSV),
          new Known("Obj\\x01|ORC[\\x00-\\x08\\x11]", "an Avro or ORC file" + AS_CSV),
          new Known("%PDF-", "a PDF document. Ask its maker for the table as CSV or xlsx"),
          new Known("\\{\\\\rtf", "an RTF document" + AS_CSV),
          new Known("\\x89PNG|\\xff\\xd8\\xff|GIF8[79]a", "a picture, and no table"),
          new Known(
              "(\\xef\\xbb\\xbf)?\\s*(?i:<!doctype html|<html|<table[ >]|<\\?xml)",
              "a web page or an XML file. Save the table as xlsx or CSV"),
          new Known("\\s*(\\[\\s*)?\\{\\s*\"[^\"]*\"\\s*:", "a JSON file" + AS_CSV),
          new Known(
              "\\xfd7zXZ", "an xz archive. Unpack it first; if R saved it, use write.csv there"),
          new Known(
              "BZh[1-9]1AY",
              "a bzip2 archive. Unpack it first; if R saved it, use write.csv there"),
          new Known("7z\\xbc\\xaf", "a 7z archive" + UNPACK),
          new Known("\\x28\\xb5\\x2f\\xfd", "a zstd archive" + UNPACK),
          new Known("\\x04\\x22\\x4d\\x18", "an lz4 archive" + UNPACK),
          new Known("Rar!\\x1a", "a rar archive" + UNPACK),
          new Known(".{257}ustar(\\x00|  \\x00)", "a tar archive" + UNPACK));

  /** Zip files of other programs, by a member that each has. */
  private static final Map<String, String> ZIPPED =
      Map.of(
          "xl/workbook.bin", "a binary workbook (xlsb). Save the table as xlsx or CSV",
          "word/document.xml", "a Word document. Save the table as xlsx or CSV",
          "ppt/presentation.xml", "a PowerPoint file. Save the table as xlsx or CSV",
          "Index/Document.iwa", "a file of Apple's Numbers or Pages. Save the table as xlsx or CSV",
          "outputViewer0000000000.xml", "SPSS output (spv). Give the sav");

  private OtherFormats() {}

  /** Refuses a file by its first bytes, which are given as a character each. */
  static void refuse(String start, ReadContext context) {
    for (Known known : KNOWN) {
      if (Pattern.compile(known.start, Pattern.DOTALL).matcher(start).lookingAt()) {
        throw context.refusal("this is " + known.advice);
      }
    }
  }

  /** Refuses a zip file by the members that it has. */
  static void refuseZipped(Predicate<String> has, ReadContext context) {
    for (Map.Entry<String, String> known : ZIPPED.entrySet()) {
      if (has.test(known.getKey())) {
        throw context.refusal("this is " + known.getValue());
      }
    }
  }
}
