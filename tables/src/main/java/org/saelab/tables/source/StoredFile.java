package org.saelab.tables.source;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.util.HexFormat;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;
import org.saelab.core.Digests;
import org.saelab.population.InputException;

/**
 * The bytes of a file, which can be read more than once: from the disk, or from memory if it is a
 * pipe.
 */
public final class StoredFile {
  static final int MOST_HELD_MEGABYTES = 500;
  static final int MOST_HELD_BYTES = MOST_HELD_MEGABYTES * 1_000_000;

  /** Java copies each read through a buffer of its size, so reads are kept small. */
  private static final int MOST_READ = 1 << 18;

  public final long size;

  private final @Nullable Path path;
  private final byte[] bytes;
  private DoubleConsumer progress = share -> {};
  private volatile @Nullable String hash;

  private StoredFile(@Nullable Path path, byte[] bytes, long size) {
    this.path = path;
    this.bytes = bytes;
    this.size = size;
  }

  public static StoredFile of(byte[] bytes) {
    return new StoredFile(null, bytes, bytes.length);
  }

  public static StoredFile of(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + ": this is a folder; a table file is needed.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Files.isRegularFile(file)
          ? new StoredFile(file, new byte[0], Files.size(file))
          : of(hold(() -> in, file.toString()));
    } catch (IOException e) {
      throw unreadable(file.toString(), e);
    }
  }

  public static InputException unreadable(String name, IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return new InputException(name + ": no such file.");
    }
    return new InputException(
        name
            + (cause instanceof AccessDeniedException
                ? ": no permission to read this file."
                : ": cannot be read (" + cause.getMessage() + ")."));
  }

  /** Reads a stream whole, if it is small enough to hold. */
  public static byte[] hold(IOSupplier<InputStream> opener, String name) {
    try (InputStream in = opener.get()) {
      byte[] bytes = in.readNBytes(MOST_HELD_BYTES + 1);
      requireHoldable(bytes.length, name);
      return bytes;
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  public static void requireHoldable(long size, String name) {
    if (size > MOST_HELD_BYTES) {
      throw new InputException(name + ": larger than the limit of " + MOST_HELD_MEGABYTES + " MB.");
    }
  }

  /** Returns the first bytes, or all if there are fewer. */
  public byte[] start(int length) throws IOException {
    try (InputStream in = Channels.newInputStream(channel())) {
      return in.readNBytes(length);
    }
  }

  /** Returns the file's path; null if it is held in memory. */
  public @Nullable Path path() {
    return path;
  }

  /** Has the share of the file that is read reported. */
  public void reportTo(DoubleConsumer listener) {
    progress = listener;
  }

  public void reached(double share) {
    progress.accept(share);
  }

  public SeekableByteChannel channel() throws IOException {
    return path == null ? new SeekableInMemoryByteChannel(bytes) : Files.newByteChannel(path);
  }

  /** Opens the bytes. Reading them all gives their hash on the way. */
  public InputStream open() throws IOException {
    return new HashingStream(
        path == null ? new ByteArrayInputStream(bytes) : Files.newInputStream(path));
  }

  /** Returns the SHA-256, in hexadecimal. */
  public String hash(String name) {
    if (hash == null) {
      try (InputStream in = open()) {
        in.transferTo(OutputStream.nullOutputStream());
      } catch (IOException e) {
        throw unreadable(name, e);
      }
    }
    return Objects.requireNonNull(hash);
  }

  /** Hashes what is read, and reports its share of the file. */
  private final class HashingStream extends DigestInputStream {
    private long count;

    HashingStream(InputStream in) {
      super(in, Digests.sha256());
      on(hash == null);
    }

    @Override
    public int read(byte[] into, int from, int length) throws IOException {
      int read = super.read(into, from, Math.min(length, MOST_READ));
      if (read < 0 && hash == null) {
        hash = HexFormat.of().formatHex(digest.digest());
      }
      count += Math.max(0, read);
      reached((double) count / Math.max(1, size));
      return read;
    }

    @Override
    public long skip(long length) throws IOException {
      return IOUtils.skip(this, length);
    }
  }
}
