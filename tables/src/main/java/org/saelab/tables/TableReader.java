package org.saelab.tables;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;
import org.saelab.core.Digests;
import org.saelab.tables.cells.ReadContext;
import org.saelab.tables.cells.ReadOptions;
import org.saelab.tables.cells.Spellings;
import org.saelab.tables.cells.Warnings;
import org.saelab.tables.column.FileSchema;
import org.saelab.tables.source.Archives;
import org.saelab.tables.source.Format;
import org.saelab.tables.source.StoredFile;
import org.saelab.tables.source.TextInput;

/** Reads tables as people save them, and remembers the hash of each file that it has read. */
public final class TableReader {
  private final ReadOptions options;
  private final TableSteps steps;
  private final Warnings warnings;
  private final ObjDoubleConsumer<Path> progress;
  private final Map<Path, StoredFile> files;
  private final Spellings spellings;

  /** What has been said of the files, which a second reading does not repeat. */
  private final Set<String> said = ConcurrentHashMap.newKeySet();

  private volatile boolean hasReadMain;

  private TableReader(
      ReadOptions options,
      TableSteps steps,
      Warnings warnings,
      ObjDoubleConsumer<Path> progress,
      Map<Path, StoredFile> files,
      Spellings spellings) {
    this.spellings = spellings;
    this.files = files;
    this.options = options;
    this.steps = steps;
    this.warnings = warnings;
    this.progress = progress;
  }

  public static TableReader of(ReadOptions options, Consumer<String> warnings) {
    return new TableReader(
        options,
        TableSteps.NONE,
        new Warnings(warnings),
        (file, share) -> {},
        new ConcurrentHashMap<>(),
        new Spellings(options.letterCase()));
  }

  /** Returns a new reader that applies some steps to a command's main table. */
  public TableReader with(TableSteps ofMainTable) {
    return new TableReader(options, ofMainTable, warnings, progress, files, spellings);
  }

  /**
   * Returns a new reader that often reports the share of a file that it has read, from any thread.
   */
  public TableReader reportingTo(ObjDoubleConsumer<Path> listener) {
    return new TableReader(options, steps, warnings, listener, files, spellings);
  }

  /** Returns the one spelling that each code has in all the files of this reader. */
  public Spellings spellings() {
    return spellings;
  }

  public TableSteps steps() {
    return steps;
  }

  /** Reads a file. The expected columns help to find its header; none of them is required. */
  public Table read(Path file, Collection<String> expected) {
    return hold(remember(file), file.toString(), expected, TableSteps.NONE);
  }

  /** Reads a command's main table, to which the steps are applied. */
  public Table readMain(Path file, Collection<String> expected) {
    hasReadMain = true;
    return hold(remember(file), file.toString(), expected, steps);
  }

  /** Opens a command's main table to be read in batches. */
  public TableStream streamMain(Path file, Collection<String> expected) {
    hasReadMain = true;
    TableFile opened =
        new TableFile(
            remember(file),
            context(file.toString(), expected, steps, /* whole= */ false),
            spellings);
    return new TableStream(opened, plan(opened.schema(), steps));
  }

  /** Tells whether there are steps, and no table has been read to apply them to. */
  public boolean hasIdleSteps() {
    return !hasReadMain && !steps.equals(TableSteps.NONE);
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
    SortedMap<Path, String> hashes = new TreeMap<>();
    files.forEach((file, stored) -> hashes.put(file, stored.hash(file.toString())));
    return hashes;
  }

  /** Tells the user of something in a table that was read in a way they may not expect. */
  public void warn(String message) {
    warnings.accept(message);
  }

  /** Gives a warning that needs no action, as no figure depends on it. */
  public void inform(String message) {
    Warnings.inform(warnings, message);
  }

  /** Returns the warnings so far that need no action. */
  public List<String> notices() {
    return warnings.notices();
  }

  /** Returns a digest that stands for a command and the content of its files. */
  public static String identity(List<String> command, List<Path> files) {
    return of(ReadOptions.DETECT, warning -> {}).identityOf(command, files);
  }

  /** Returns the same as {@link #identity}, without reading again what this reader has read. */
  public String identityOf(List<String> command, List<Path> inputs) {
    return Digests.identity(
        command,
        inputs.stream()
            .map(file -> files.computeIfAbsent(file, StoredFile::of).hash(file.toString()))
            .toList());
  }

  /** Reads a small text file in any of the encodings that a table may have. */
  public static String text(Path file, int mostBytes) {
    ReadContext context = of(ReadOptions.DETECT, warning -> {}).plainContext(file);
    StoredFile stored = StoredFile.of(file);
    try (InputStream bytes =
        Format.GZIP.fits(stored.start(Format.START))
            ? Archives.gunzip(stored, context)
            : stored.open()) {
      TextInput in = new TextInput(bytes, context);
      String text = in.lines(mostBytes + 1);
      if (!in.hasEnded()) {
        throw context.refusal("larger than the limit of " + mostBytes + " bytes");
      }
      return text;
    } catch (IOException e) {
      throw StoredFile.unreadable(context.name(), e);
    }
  }

  Table parse(byte[] bytes, String name, Collection<String> expected) {
    return hold(StoredFile.of(bytes), name, expected, steps);
  }

  /**
   * Returns the bytes of an input that is no table, and counts it among the files that were read.
   */
  public byte[] bytes(Path file) {
    return StoredFile.hold(remember(file)::open, file.toString());
  }

  /** Lists the files in a zip archive. A file of any other kind has none. */
  public List<String> members(Path file) {
    StoredFile stored = remember(file);
    try {
      return Format.ZIP.fits(stored.start(Format.START))
          ? Archives.names(stored, plainContext(file))
          : List.of();
    } catch (IOException e) {
      throw StoredFile.unreadable(file.toString(), e);
    }
  }

  /** Returns the bytes of one of an archive's {@link #members}. */
  public byte[] bytes(Path archive, String member) {
    return StoredFile.hold(
        () -> Archives.unzip(remember(archive), member, plainContext(archive)), archive.toString());
  }

  private ReadContext plainContext(Path file) {
    return context(file.toString(), List.of(), TableSteps.NONE, /* whole= */ true);
  }

  private Table hold(
      StoredFile stored, String name, Collection<String> expected, TableSteps applied) {
    return new TableFile(stored, context(name, expected, applied, /* whole= */ true), spellings)
        .hold(schema -> plan(schema, applied));
  }

  private ReadContext context(
      String name, Collection<String> expected, TableSteps applied, boolean whole) {
    List<String> named =
        Stream.concat(expected.stream(), StepPlan.namedHeaders(applied).stream()).toList();
    return new ReadContext(
        name, options, applied.sheet(), named, whole, /* isJoined= */ false, this::warnOnce);
  }

  private StepPlan plan(FileSchema schema, TableSteps applied) {
    return new StepPlan(schema, applied, this::holdJoined, this::warnOnce);
  }

  private Table holdJoined(TableSteps.Join join, List<String> keys) {
    TableSteps sheet = TableSteps.NONE.sheet(join.sheet());
    ReadContext context = context(join.file(), keys, sheet, /* whole= */ true).joined();
    return new TableFile(remember(join.path()), context, spellings)
        .hold(schema -> plan(schema, sheet));
  }

  /** A pipe can be read only once, so its bytes are kept. A file is looked at afresh. */
  private StoredFile remember(Path file) {
    StoredFile stored =
        files.compute(
            file,
            (path, known) ->
                known == null || Files.isRegularFile(path) ? StoredFile.of(path) : known);
    stored.reportTo(share -> progress.accept(file, share));
    return stored;
  }

  private void warnOnce(String message) {
    if (said.add(message)) {
      warn(message);
    }
  }
}
