package org.saelab.tables.source;

import io.airlift.compress.MalformedInputException;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.Collections;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.UnsupportedZipFeatureException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.ProxyInputStream;
import org.saelab.core.text.Suggestions;
import org.saelab.population.InputException;
import org.saelab.tables.cells.ReadContext;

/** Unpacks gzip and zip files, and refuses those that are damaged or expand past the limits. */
public final class Archives {
  /** Real tables pack to about a tenth. Past the size that can be held, this much is the limit. */
  private static final int MOST_EXPANSION = 400;

  private static final String DAMAGED_ZIP = "the archive is damaged or cut short";
  private static final int BUFFER = 1 << 16;
  private static final Pattern TABLE =
      Pattern.compile("(?i).*\\.(csv|tsv|dta|z?sav|sas7bdat|parquet|xlsx)");
  private static final Pattern TEXT =
      Pattern.compile("(?i)(?!(.*/)?(readme|licen[cs]e)).*\\.(txt|dat|tab)");
  private static final Pattern HIDDEN = Pattern.compile("__MACOSX/.*|(.*/)?\\.[^/]*");

  /** A packed file, which can be unpacked again and again. */
  public interface Packed {
    InputStream open() throws IOException;

    /** Measures the file without holding it, and refuses one that is too large to hold. */
    default long holdableSize(String name) throws IOException {
      try (InputStream in = open()) {
        long size = IOUtils.skip(in, StoredFile.MOST_HELD_BYTES + 1L);
        StoredFile.requireHoldable(size, name);
        return size;
      }
    }
  }

  private Archives() {}

  public static Packed gzip(StoredFile file, ReadContext context) {
    String damaged = "the gzip data is damaged or cut short";
    return () -> {
      StoredFile.Metered in = file.open();
      try {
        return new Guarded(new GZIPInputStream(in, BUFFER), () -> in.count, damaged, context);
      } catch (IOException e) {
        in.close();
        throw context.refusal(damaged);
      }
    };
  }

  /** Tells whether a zip file is a workbook, which must then be small enough to hold. */
  public static boolean isWorkbook(StoredFile file, ReadContext context) throws IOException {
    try (ZipFile zip = zip(file, context)) {
      if (zip.getEntry("META-INF/manifest.xml") != null) {
        throw context.refusal(
            "this is an OpenDocument file, such as an ods. Save the table as xlsx or CSV");
      }
      OtherFormats.refuseZipped(name -> zip.getEntry(name) != null, context);
      if (zip.getEntry("[Content_Types].xml") == null) {
        return false;
      }
      long size = 0;
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        StoredFile.requireHoldable(size + entry.getSize(), context.name());
        size += entry(file, entry.getName(), context).holdableSize(context.name());
      }
      return true;
    }
  }

  /** Lists the files in a zip file, but for hidden ones. */
  public static List<String> names(StoredFile file, ReadContext context) throws IOException {
    try (ZipFile zip = zip(file, context)) {
      return Collections.list(zip.getEntries()).stream()
          .filter(entry -> !entry.isDirectory() && !HIDDEN.matcher(entry.getName()).matches())
          .map(ZipArchiveEntry::getName)
          .toList();
    }
  }

  /** Finds the one table in a zip file, or the one that is asked for. */
  public static Packed member(StoredFile file, ReadContext context) throws IOException {
    return member(file, choose(names(file, context), context), context);
  }

  public static Packed member(StoredFile file, String name, ReadContext context)
      throws IOException {
    try (ZipFile zip = zip(file, context)) {
      ZipArchiveEntry entry = zip.getEntry(name);
      if (context.whole()) {
        StoredFile.requireHoldable(entry.getSize(), context.name());
      }
      requireModest(entry.getSize(), entry.getCompressedSize(), context);
      return entry(file, entry.getName(), context);
    }
  }

  private static String choose(List<String> names, ReadContext context) {
    String wanted = context.sheet();
    List<String> tables = names.stream().filter(TABLE.asMatchPredicate()).toList();
    tables = tables.isEmpty() ? names.stream().filter(TEXT.asMatchPredicate()).toList() : tables;
    if (!wanted.isEmpty()) {
      tables =
          names.stream()
              .filter(name -> name.equals(wanted) || name.endsWith("/" + wanted))
              .toList();
      if (tables.isEmpty()) {
        throw new InputException(
            context.name()
                + ": the archive has no file '"
                + wanted
                + "'."
                + Suggestions.among(wanted, names));
      }
    }
    if (tables.size() > 1) {
      throw new InputException(
          context.name()
              + ": the archive holds several tables, so name one with --sheet."
              + Suggestions.among("", tables));
    }
    if (tables.isEmpty() && names.size() != 1) {
      throw context.refusal("the archive holds no table");
    }
    return (tables.isEmpty() ? names : tables).get(0);
  }

  private static Packed entry(StoredFile file, String name, ReadContext context) {
    return () -> {
      ZipFile zip = zip(file, context);
      ZipArchiveEntry entry = zip.getEntry(name);
      CRC32 checksum = new CRC32();
      InputStream checked = new CheckedInputStream(unpacked(zip, entry, context), checksum);
      return new Guarded(checked, entry::getCompressedSize, DAMAGED_ZIP, context) {
        @Override
        protected void afterRead(int read) throws IOException {
          super.afterRead(read);
          file.reached((double) count / Math.max(1, entry.getSize()));
          if (count > entry.getSize() || (read < 0 && checksum.getValue() != entry.getCrc())) {
            throw new ZipException();
          }
        }

        @Override
        public void close() throws IOException {
          zip.close();
        }
      };
    };
  }

  /** Opens a file of an archive, which is closed if that fails. */
  private static InputStream unpacked(ZipFile zip, ZipArchiveEntry entry, ReadContext context)
      throws IOException {
    try {
      return zip.getInputStream(entry);
    } catch (IOException e) {
      zip.close();
      throw context.refusal(
          e instanceof UnsupportedZipFeatureException
              ? "the archive is encrypted, or packed in a way that is not read. Unpack it first"
              : DAMAGED_ZIP);
    }
  }

  public static ZipFile zip(StoredFile file, ReadContext context) throws IOException {
    SeekableByteChannel channel = file.channel();
    try {
      return ZipFile.builder()
          .setSeekableByteChannel(channel)
          .setZstdInputStreamFactory(ZstdInputStream::new)
          .get();
    } catch (IOException | IllegalArgumentException e) {
      channel.close();
      throw context.refusal("this is an archive or a workbook that is damaged or cut short");
    }
  }

  private static void requireModest(long unpacked, long packed, ReadContext context) {
    if (unpacked > StoredFile.MOST_HELD_BYTES && unpacked / MOST_EXPANSION > packed) {
      throw context.refusal(
          "the archive expands past the limit of %s MB, and to over %s times its size"
              .formatted(StoredFile.MOST_HELD_MEGABYTES, MOST_EXPANSION));
    }
  }

  /** An unpacking stream that says in plain words what is wrong with its archive. */
  private static class Guarded extends ProxyInputStream {
    long count;

    private final LongSupplier packed;
    private final String damaged;
    private final ReadContext context;

    Guarded(InputStream in, LongSupplier packed, String damaged, ReadContext context) {
      super(in);
      this.packed = packed;
      this.damaged = damaged;
      this.context = context;
    }

    @Override
    public int read(byte[] into) throws IOException {
      return read(into, 0, into.length);
    }

    /** The decoder of Zstandard reports damage with unchecked exceptions. */
    @Override
    public int read(byte[] into, int from, int length) throws IOException {
      try {
        return super.read(into, from, length);
      } catch (MalformedInputException
          | IllegalStateException
          | IllegalArgumentException
          | IndexOutOfBoundsException e) {
        throw context.refusal(damaged);
      }
    }

    @Override
    protected void afterRead(int read) throws IOException {
      count += Math.max(0, read);
      requireModest(count, packed.getAsLong(), context);
    }

    @Override
    protected void handleIOException(IOException e) {
      throw context.refusal(damaged);
    }
  }
}
