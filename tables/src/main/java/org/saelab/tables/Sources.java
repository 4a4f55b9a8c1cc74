package org.saelab.tables;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.function.IOSupplier;
import org.saelab.population.InputException;
import org.saelab.tables.cells.ReadContext;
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

  static Source open(StoredFile file, ReadContext context) throws IOException {
    if (context.whole()) {
      StoredFile.requireHoldable(file.size, context.name());
    }
    Format format = Format.of(file.start(Format.START), context);
    return switch (format) {
      case GZIP -> unpack(() -> Archives.gunzip(file, context), context);
      case ZIP -> {
        if (Archives.isWorkbook(file, context)) {
          yield WorkbookSource.open(file, context);
        }
        String member = Archives.table(file, context);
        yield unpack(() -> Archives.unzip(file, member, context), context.withoutSheet());
      }
      default -> openPlain(file, format, context);
    };
  }

  private static Source openPlain(StoredFile file, Format format, ReadContext context)
      throws IOException {
    requireNoSheet(context);
    return switch (format) {
      case STATA -> new StataSource(file, context);
      case SAS -> SasSource.open(file, context);
      case SPSS -> SpssSource.open(file, context);
      case PARQUET -> new ParquetSource(file, context);
      default -> text(file.open(), file.size, context);
    };
  }

  /** Text is unpacked as it is read. The other formats are read out of order, so they are held. */
  private static Source unpack(IOSupplier<InputStream> packed, ReadContext context)
      throws IOException {
    Format format;
    try (InputStream in = packed.get()) {
      format = Format.of(in.readNBytes(Format.START), context);
    }
    if (format == Format.TEXT) {
      requireNoSheet(context);
      long size = context.whole() ? Archives.holdableSize(packed, context.name()) : 0;
      return text(packed.get(), size, context);
    }
    Archives.holdableSize(packed, context.name());
    StoredFile inner = StoredFile.of(StoredFile.hold(packed, context.name()));
    if (format == Format.ZIP && Archives.isWorkbook(inner, context)) {
      return WorkbookSource.open(inner, context);
    }
    if (format == Format.ZIP || format == Format.GZIP) {
      throw context.refusal("this archive holds another. Unpack it first");
    }
    return openPlain(inner, format, context);
  }

  private static Source text(InputStream in, long size, ReadContext context) throws IOException {
    try {
      return new TextSource(in, size, context);
    } catch (IOException | InputException e) {
      in.close();
      throw e;
    }
  }

  private static void requireNoSheet(ReadContext context) {
    if (!context.sheet().isEmpty()) {
      throw context.refusal("--sheet is for a workbook or a zip archive, and this is neither");
    }
  }
}
