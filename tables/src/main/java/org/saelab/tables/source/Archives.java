package org.saelab.tables.source;

import io.airlift.compress.MalformedInputException;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.zip.UnsupportedZipFeatureException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.ProxyInputStream;
import org.saelab.core.text.Suggestions;
import org.saelab.tables.cells.ReadContext;

/**
 * Opens zip files with Commons Compress, and refuses archives that are damaged or expand past the
 * limits. Gzip is left to the JDK, which unlike Commons Compress takes padding after the data.
 */
public final class Archives {
  /** Real tables pack to about a tenth. Past the size that can be held, this much is the limit. */
  private static final int MOST_EXPANSION = 400;

  private static final String DAMAGED_ZIP = "the archive is damaged or cut short";
  private static final String DAMAGED_GZIP = "the gzip data is damaged or cut short";
  private static final int BUFFER = 1 << 16;
  private static final Pattern TABLE =
      Pattern.compile("(?i).*\\.(csv|tsv|dta|z?sav|sas7bdat|parquet|xlsx)");
  private static final Pattern TEXT =
      Pattern.compile("(?i)(?!(.*/)?(readme|licen[cs]e)).*\\.(txt|dat|tab)");
  private static final Pattern HIDDEN = Pattern.compile("__MACOSX/.*|(.*/)?\\.[^/]*");

  private Archives() {}

  /** Measures a packed file without holding it, and refuses one that is too large to hold. */
  public static long holdableSize(IOSupplier<InputStream> packed, String name) throws IOException {
    try (InputStream in = packed.get()) {
      long size = IOUtils.skip(in, StoredFile.MOST_HELD_BYTES + 1L);
      StoredFile.requireHoldable(size, name);
      return size;
    }
  }

  public static InputStream gunzip(StoredFile file, ReadContext context) throws IOException {
    InputStream in = file.open();
    try {
      return new LimitedStream(new GZIPInputStream(in, BUFFER), file.size, DAMAGED_GZIP, context);
    } catch (IOException e) {
      in.close();
      throw context.refusal(DAMAGED_GZIP);
    }
  }

  /** Tells whether a zip file is a workbook, which must then be small enough to hold. */
  public static boolean isWorkbook(StoredFile file, ReadContext context) throws IOException {
    try (ZipFile zip = zip(file, context)) {
      UnreadFormats.refuseZipped(name -> zip.getEntry(name) != null, context);
      if (zip.getEntry("[Content_Types].xml") == null) {
        return false;
      }
      long size = 0;
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        StoredFile.requireHoldable(size + entry.getSize(), context.name());
        size += holdableSize(() -> unzip(file, entry.getName(), context), context.name());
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

  /** Returns the name of the one table in a zip file, or of the one that is asked for. */
  public static String table(StoredFile file, ReadContext context) throws IOException {
    List<String> names = names(file, context);
    String wanted = context.sheet();
    List<String> tables = names.stream().filter(TABLE.asMatchPredicate()).toList();
    tables = tables.isEmpty() ? names.stream().filter(TEXT.asMatchPredicate()).toList() : tables;
    if (!wanted.isEmpty()) {
      tables = names.stream().filter(name -> ("/" + name).endsWith("/" + wanted)).toList();
      if (tables.isEmpty()) {
        throw context.refusal(
            "the archive has no file '" + wanted + "'", Suggestions.among(wanted, names));
      }
    }
    if (tables.size() > 1) {
      throw context.refusal(
          "the archive holds several tables, so name one with --sheet",
          Suggestions.among("", tables));
    }
    if (tables.isEmpty() && names.size() != 1) {
      throw context.refusal("the archive holds no table");
    }
    return (tables.isEmpty() ? names : tables).get(0);
  }

  /** Opens a member of a zip file. The library does not check its size and checksum. */
  public static InputStream unzip(StoredFile file, String name, ReadContext context)
      throws IOException {
    ZipFile zip = zip(file, context);
    ZipArchiveEntry entry = zip.getEntry(name);
    CheckedInputStream checked;
    try {
      checked = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
    } catch (IOException e) {
      zip.close();
      throw context.refusal(
          e instanceof UnsupportedZipFeatureException
              ? "the archive is encrypted, or packed in a way that is not read. Unpack it first"
              : DAMAGED_ZIP);
    }
    return new LimitedStream(checked, entry.getCompressedSize(), DAMAGED_ZIP, context) {
      @Override
      protected void afterRead(int read) {
        super.afterRead(read);
        requireModest(entry.getSize());
        file.reached((double) count / Math.max(1, entry.getSize()));
        if (count > entry.getSize()
            || (read < 0 && checked.getChecksum().getValue() != entry.getCrc())) {
          throw context.refusal(DAMAGED_ZIP);
        }
      }

      @Override
      public void close() throws IOException {
        zip.close();
      }
    };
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

  /** An unpacking stream that keeps to the limit of expansion, and names damage in plain words. */
  private static class LimitedStream extends ProxyInputStream {
    long count;

    private final long packedSize;
    private final String damaged;
    private final ReadContext context;

    LimitedStream(InputStream in, long packedSize, String damaged, ReadContext context) {
      super(in);
      this.packedSize = packedSize;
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
    protected void afterRead(int read) {
      count += Math.max(0, read);
      requireModest(count);
    }

    void requireModest(long size) {
      if (size > StoredFile.MOST_HELD_BYTES && size / MOST_EXPANSION > packedSize) {
        throw context.refusal(
            "the archive expands past the limit of %s MB, and to over %s times its size"
                .formatted(StoredFile.MOST_HELD_MEGABYTES, MOST_EXPANSION));
      }
    }

    @Override
    protected void handleIOException(IOException e) {
      throw context.refusal(damaged);
    }
  }
}
