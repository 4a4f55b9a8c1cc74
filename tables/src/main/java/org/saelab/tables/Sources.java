package org.saelab.tables;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import org.saelab.population.InputException;
import org.saelab.tables.cells.Opening;
import org.saelab.tables.parquet.ParquetSource;
import org.saelab.tables.sas.SasSource;
import org.saelab.tables.source.Archives;
import org.saelab.tables.source.Format;
import org.saelab.tables.source.Source;
import org.saelab.tables.source.StoredFile;
import org.saelab.tables.spss.SpssSource;
import org.saelab.tables.stata.StataSource;
import org.saelab.tables.text.TextSource;
import org.saelab.tables.xlsx.WorkbookSource;

/** Opens a table file in whatever format and packing it has. */
final class Sources {
  private Sources() {}

  static Source open(StoredFile file, Opening opening) throws IOException {
    if (opening.whole()) {
      StoredFile.requireHoldable(file.size, opening.name());
    }
    Format format;
    try (InputStream in = Channels.newInputStream(file.channel())) {
      format = Format.of(in.readNBytes(Format.START), opening);
    }
    return switch (format) {
      case GZIP -> unpack(Archives.gzip(file, opening), opening);
      case ZIP ->
          Archives.isWorkbook(file, opening)
              ? WorkbookSource.open(file, opening)
              : unpack(Archives.member(file, opening), opening.withoutSheet());
      default -> openPlain(file, format, opening);
    };
  }

  private static Source openPlain(StoredFile file, Format format, Opening opening)
      throws IOException {
    requireNoSheet(opening);
    return switch (format) {
      case STATA -> new StataSource(file, opening);
      case SAS -> SasSource.open(file, opening);
      case SPSS -> SpssSource.open(file, opening);
      case PARQUET -> new ParquetSource(file, opening);
      default -> text(file.open(), file.size, opening);
    };
  }

  /** Text is unpacked as it is read. The other formats are read out of order, so they are held. */
  private static Source unpack(Archives.Packed packed, Opening opening) throws IOException {
    Format format;
    try (InputStream in = packed.open()) {
      format = Format.of(in.readNBytes(Format.START), opening);
    }
    if (format == Format.TEXT) {
      requireNoSheet(opening);
      long size = opening.whole() ? packed.holdableSize(opening.name()) : 0;
      return text(packed.open(), size, opening);
    }
    packed.holdableSize(opening.name());
    StoredFile inner;
    try (InputStream in = packed.open()) {
      inner = StoredFile.of(in.readAllBytes());
    }
    if (format == Format.ZIP && Archives.isWorkbook(inner, opening)) {
      return WorkbookSource.open(inner, opening);
    }
    if (format == Format.ZIP || format == Format.GZIP) {
      throw opening.refusal("this archive holds another. Unpack it first");
    }
    return openPlain(inner, format, opening);
  }

  private static Source text(InputStream in, long size, Opening opening) throws IOException {
    try {
      return new TextSource(in, size, opening);
    } catch (IOException | InputException e) {
      in.close();
      throw e;
    }
  }

  private static void requireNoSheet(Opening opening) {
    if (!opening.sheet().isEmpty()) {
      throw opening.refusal("--sheet is for a workbook or a zip archive, and this is neither");
    }
  }
}
