package org.saelab.tables.source;

import java.nio.charset.StandardCharsets;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.saelab.population.InputException;
import org.saelab.tables.cells.ReadContext;

/**
 * Formats that are known and not read, with what to do about each. The lists have a line for each
 * format, with " => " between its fields. First bytes are given as a regular expression.
 */
public final class UnreadFormats {
  public static final String SAVE_MAP =
      "Save it as GeoJSON or a shapefile, as with sf::st_write in R";

  private static final String SAVE_NEIGHBOURS =
      "Save the neighbours as a GAL file, or as a list of pairs (domain_a, domain_b)";

  /** The first bytes, and the advice. */
  private static final String TABLES =
      """
      \\xd0\\xcf\\x11\\xe0|\\x09[\\x00\\x02\\x04\\x08][\\x04-\\x10]\\x00.{2}\\x10\\x00 \
      => an old or encrypted workbook (xls), or another old Office file. Save the table as xlsx or CSV
      .{200,600}SPSSPORT|.{40}ASCII SPSS PORT FILE \
      => an SPSS portable file (por). Save the table as sav or CSV
      .{8}ENCRYPTED => an encrypted SPSS file. Save it without a password
      \\x5b\\xc6\\xd3[\\xf2\\xf3] => an SPSS file in EBCDIC. Save it again in Unicode
      HEADER RECORD\\*{7}LIB|\\*\\*COMPRESSED\\*\\*|LIB CONTROL  \
      => a SAS transport file (xpt or cport). Save the table as sas7bdat or CSV
      \\x00{12}\\xc2\\xea\\x81\\x63 \
      => a SAS catalogue (sas7bcat), which holds formats and no table. Give the sas7bdat
      \\x00{12}\\xc2\\xea\\x81[^\\x60] => a SAS file that holds no table. Give the sas7bdat
      RD[ABX][23]\\n|X\\n\\x00{3}|B\\n[\\x02\\x03]\\x00{3}|A\\n[23]\\n\\d{6}\\n\\d{6}\\n \
      => a file of R's own (rds or RData). Save the table with write.csv
      ARROW1\\x00|FEA1\\x00|\\xff{4}..\\x00\\x00 \
      => a Feather or Arrow file. Save the table as Parquet or CSV
      PARE[^\\t\\r\\n -~] => an encrypted Parquet file. Save it without a key
      SQLite format 3\\x00 => an SQLite database or a GeoPackage. Save the table as CSV
      .{8}DUCK.\\x00 => a DuckDB database. Save the table as CSV
      .{4}Standard (Jet|ACE) DB => an Access database (mdb or accdb). Save the table as CSV
      [\\x03\\x04\\x30\\x31\\x83\\x8b\\xf5].[\\x01-\\x0c][\\x01-\\x1f].{8}\\x00\\x00 \
      => a dBase table (dbf). Save the table as CSV
      \\x00\\x00\\x27\\x0a => a shapefile, which is a map. Save its attributes as CSV
      \\x89HDF|CDF[\\x01\\x02\\x05] => an HDF5 or netCDF file. Save the table as CSV
      MATLAB \\d\\.\\d MAT-file => a MATLAB file. Save the table as CSV
      \\x93NUMPY => a NumPy array. Save the table as CSV
      \\x80([\\x04\\x05]\\x95|[\\x02\\x03][c}\\]]) => a Python pickle. Save the table as CSV
      Obj\\x01|ORC[\\x00-\\x08\\x11] => an Avro or ORC file. Save the table as CSV
      %PDF- => a PDF document. Ask its maker for the table as CSV or xlsx
      \\{\\\\rtf => an RTF document. Save the table as CSV
      \\x89PNG|\\xff\\xd8\\xff|GIF8[79]a => a picture, and no table
      (\\xef\\xbb\\xbf)?\\s*(?i:<!doctype html|<html|<table[ >]|<\\?xml) \
      => a web page or an XML file. Save the table as xlsx or CSV
      \\s*(\\[\\s*)?\\{\\s*"[^"]*"\\s*: => a JSON file. Save the table as CSV
      \\xfd7zXZ => an xz archive. Unpack it first; if R saved it, use write.csv there
      BZh[1-9]1AY => a bzip2 archive. Unpack it first; if R saved it, use write.csv there
      7z\\xbc\\xaf => a 7z archive. Unpack it first
      \\x28\\xb5\\x2f\\xfd => a zstd archive. Unpack it first
      \\x04\\x22\\x4d\\x18 => an lz4 archive. Unpack it first
      Rar!\\x1a => a rar archive. Unpack it first
      .{257}ustar(\\x00|  \\x00) => a tar archive. Unpack it first
      """;

  /** A member that a zip file has, and the advice. */
  private static final String ZIPPED =
      """
      META-INF/manifest.xml => an OpenDocument file, such as an ods. Save the table as xlsx or CSV
      xl/workbook.bin => a binary workbook (xlsb). Save the table as xlsx or CSV
      word/document.xml => a Word document. Save the table as xlsx or CSV
      ppt/presentation.xml => a PowerPoint file. Save the table as xlsx or CSV
      Index/Document.iwa => a file of Apple's Numbers or Pages. Save the table as xlsx or CSV
      outputViewer0000000000.xml => SPSS output (spv). Give the sav
      """;

  // Extensions and first bytes, each blank where it does not tell the format, and the format's
  // name.
  private static final String WEIGHTS =
      """
      kwt =>  => a KWT file of kernel weights
      gwt => (0 \\d+[^\\n]*|\\d+ *\\r?)\\n\\S+ +\\S+ +\\d+\\.\\d => a GWT file of distances or weights
      swm =>  => an ArcGIS spatial weights matrix
      mtx => %%MatrixMarket => a Matrix Market file
      mat => MATLAB \\d => a MATLAB file
      spmat|stswm =>  => a Stata weighting matrix
      graph|adj|gra =>  => a graph for INLA or BayesX
       => list\\(\\s*(num|adj) *= => a BUGS adjacency list
      """;
  private static final String MAPS =
      """
      gpkg => SQLite format 3 => a GeoPackage or SQLite database
      kml|kmz => .{0,396}<kml\\b => a KML file
      gml => .{0,390}xmlns:gml= => a GML file
      fgb => fgb\\x03fgb => a FlatGeobuf file
      mif => !table\\s+!version => a MapInfo file
      gdb\\.zip =>  => an Esri geodatabase
      """;
  private static final String PARTS = "dbf|shx|prj|cpg =>  => one part of a shapefile";

  private UnreadFormats() {}

  static boolean startsWith(byte[] bytes, String pattern) {
    String start =
        new String(bytes, 0, Math.min(Format.START, bytes.length), StandardCharsets.ISO_8859_1);
    return !pattern.isEmpty()
        && Pattern.compile(pattern, Pattern.DOTALL).matcher(start).lookingAt();
  }

  static void refuseTable(byte[] bytes, ReadContext context) {
    refuse(TABLES, pattern -> startsWith(bytes, pattern), context);
  }

  static void refuseZipped(Predicate<String> hasMember, ReadContext context) {
    refuse(ZIPPED, hasMember, context);
  }

  private static void refuse(String list, Predicate<String> fits, ReadContext context) {
    for (String line : list.lines().toList()) {
      String[] fields = line.split(" => ", -1);
      if (fits.test(fields[0])) {
        throw context.refusal("this is " + fields[1]);
      }
    }
  }

  public static void refuseMap(String name, byte[] bytes) {
    refuseMap(WEIGHTS, SAVE_NEIGHBOURS, name, bytes);
    refuseMap(PARTS, "Give its .shp file, or a zip archive with all the parts", name, bytes);
    refuseMap(MAPS, SAVE_MAP, name, bytes);
  }

  private static void refuseMap(String list, String advice, String name, byte[] bytes) {
    for (String line : list.lines().toList()) {
      String[] fields = line.split(" => ", -1);
      if (name.matches("(?is).*\\.(?=.)(" + fields[0] + ")") || startsWith(bytes, fields[1])) {
        throw new InputException(
            "%s: this is %s, which is not read as a map or as neighbours. %s."
                .formatted(name, fields[2], advice));
      }
    }
  }
}
