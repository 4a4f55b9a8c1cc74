package org.saelab.population.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.saelab.population.InputException;
import org.saelab.population.table.RowScanner.Row;

/** Reads tables as people save them, and remembers the hash of each file that it has read. */
public final class TableReader {
  static final int MOST_COLUMNS = 10_000;

  private final ReadOptions options;
  private final Consumer<String> warnings;
  private final Map<Path, String> hashes = new ConcurrentHashMap<>();

  private TableReader(ReadOptions options, Consumer<String> warnings) {
    this.options = options;
    this.warnings = warnings;
  }

  public static TableReader of(ReadOptions options, Consumer<String> warnings) {
    return new TableReader(options, warnings);
  }

  /** Reads a file. The expected columns help to find its header; none of them is required. */
  public Table read(Path file, Collection<String> expected) {
    byte[] bytes = TextFiles.read(file);
    hashes.put(file, HexFormat.of().formatHex(sha256(bytes)));
    return parse(bytes, file.toString(), expected);
  }

  /** Reads a table that ships beside a class. */
  public static Table resource(Class<?> owner, String name) {
    try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
      return of(ReadOptions.DETECT, warning -> {}).parse(in.readAllBytes(), name, List.of());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the SHA-256 of every file read so far. */
  public SortedMap<Path, String> hashes() {
    return new TreeMap<>(hashes);
  }

  /** Tells the user of something in a table that was read in a way they may not expect. */
  public void warn(String message) {
    warnings.accept(message);
  }

  Table parse(byte[] bytes, String name, Collection<String> expected) {
    if (TextFiles.startsWith(bytes, 'P', 'K', 3, 4)) {
      return of(
              new ReadOptions(null, ',', Objects.requireNonNullElse(options.decimal(), '.')),
              warnings)
          .split(Workbooks.text(bytes, name, warnings), name, expected);
    }
    return split(TextFiles.decode(bytes, name, options.encoding(), warnings), name, expected);
  }

  private Table split(String text, String name, Collection<String> expected) {

    Dialect dialect = Dialect.detect(text, name, options.separator(), expected);
    RowScanner scanner = new RowScanner(text, dialect.separator(), name);
    Row header = scanner.next();
    while (header != null && header.line() < dialect.headerLine()) {
      header = scanner.next();
    }
    if (header == null) {
      throw new InputException(name + ": the file is empty.");
    }
    if (header.line() > 1) {
      warn(
          name
              + ": the header is taken from row "
              + header.line()
              + "; what is above is left out.");
    }
    int width = header.reach();
    if (width > MOST_COLUMNS) {
      throw new InputException(name + ": more than the limit of " + MOST_COLUMNS + " columns.");
    }
    CellStore cells = new CellStore(width);
    for (Row row = scanner.next(); row != null; row = scanner.next()) {
      if (row.reach() > width || row.cells().length < width) {
        throw new InputException(
            "%s, row %s: %s cells, but the header has %s (the row starts with %s)."
                .formatted(
                    name, row.line(), row.cells().length, width, Cells.quote(row.cells()[0])));
      }
      if (width > 1 && Arrays.equals(row.cells(), header.cells())) {
        throw new InputException(name + ", row " + row.line() + ": the header is repeated here.");
      }
      cells.add(row.cells(), row.line());
    }
    return new Table(
        name, Arrays.asList(header.cells()).subList(0, width), cells, dialect.separator(), options);
  }

  /** Returns the digest that identifies inputs and seeds random streams. */
  public static byte[] sha256(byte[] bytes) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(bytes);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  /** Returns a digest that stands for a command and the content of its files. */
  public static String identity(List<String> command, List<Path> files) {
    String content =
        files.stream()
            .map(file -> HexFormat.of().formatHex(sha256(TextFiles.read(file))))
            .collect(Collectors.joining());
    return HexFormat.of().formatHex(sha256((command + content).getBytes(StandardCharsets.UTF_8)));
  }

  /** Reads a small text file in any of the encodings that a table may have. */
  public static String text(Path file, int mostBytes) {
    String text =
        file.toFile().length() > mostBytes
            ? null
            : TextFiles.decode(TextFiles.read(file), file.toString(), null, warning -> {});
    if (text == null || text.length() > mostBytes) {
      throw new InputException(file + ": larger than the limit of " + mostBytes + " bytes.");
    }
    return text;
  }
}
