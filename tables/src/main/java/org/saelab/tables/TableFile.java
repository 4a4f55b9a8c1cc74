package org.saelab.tables;

import java.io.IOException;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.saelab.tables.cells.ReadContext;
import org.saelab.tables.cells.Spellings;
import org.saelab.tables.column.FileSchema;
import org.saelab.tables.source.Block;
import org.saelab.tables.source.Source;
import org.saelab.tables.source.StoredFile;
import org.saelab.tables.xlsx.WorkbookSource;

/** A table's file and the way to open it. It turns what goes wrong in reading into messages. */
final class TableFile {
  private final StoredFile stored;
  private final ReadContext context;
  final Spellings spellings;

  /**
   * A source that was opened for its headers, and is kept for the first reading if it holds its
   * rows already.
   */
  private @Nullable Source opened;

  TableFile(StoredFile stored, ReadContext context, Spellings spellings) {
    this.spellings = spellings;
    this.stored = stored;
    this.context = context;
  }

  /** Reads the whole table as one block, and applies the steps that are planned for its headers. */
  Table hold(Function<FileSchema, StepPlan> planner) {
    try (Source source = Sources.open(stored, context)) {
      Block block = Objects.requireNonNullElse(next(source, all(source)), () -> Block.EMPTY).get();
      StepPlan plan =
          planner.apply(
              FileSchema.of(context, source, test -> test.test(block), stored.path(), spellings));
      Table table = plan.apply(block);
      plan.finish();
      return table.selected();
    } catch (IOException e) {
      throw StoredFile.unreadable(context.name(), e);
    }
  }

  /** Reads the headers alone. */
  FileSchema schema() {
    try (Source source = Sources.open(stored, context)) {
      opened = source instanceof WorkbookSource ? source : null;
      return FileSchema.of(context, source, this::reread, stored.path(), spellings);
    } catch (IOException e) {
      throw StoredFile.unreadable(context.name(), e);
    }
  }

  /** Turns the blocks into results on several threads, and takes those in order. */
  <T> void read(BitSet wanted, int threads, Function<Block, T> preparation, Consumer<T> inOrder) {
    Source kept = opened;
    opened = null;
    try (Source source = kept != null ? kept : Sources.open(stored, context)) {
      Supplier<@Nullable Supplier<T>> tasks =
          () -> {
            Supplier<Block> block = next(source, wanted);
            return block == null ? null : () -> preparation.apply(block.get());
          };
      new OrderedWork<>(tasks, inOrder).run(threads);
    } catch (IOException e) {
      throw StoredFile.unreadable(context.name(), e);
    }
  }

  private @Nullable Supplier<Block> next(Source source, BitSet wanted) {
    try {
      return source.next(wanted);
    } catch (IOException e) {
      throw StoredFile.unreadable(context.name(), e);
    }
  }

  private boolean reread(Predicate<Block> test) {
    try (Source source = Sources.open(stored, context)) {
      Supplier<Block> block = next(source, all(source));
      while (block != null && test.test(block.get())) {
        block = next(source, all(source));
      }
      return block == null;
    } catch (IOException e) {
      throw StoredFile.unreadable(context.name(), e);
    }
  }

  private static BitSet all(Source source) {
    BitSet all = new BitSet();
    all.set(0, source.headers().size());
    return all;
  }
}
