package org.saelab.tables;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.tables.cells.LetterCase;
import org.saelab.tables.source.Block;

/**
 * A table of any size, which is read in batches as often as it is asked to be, and never held
 * whole.
 */
public final class TableStream {
  private final TableFile file;
  private final StepPlan plan;
  private final Table shape;
  private boolean hasBeenRead;

  TableStream(TableFile file, StepPlan plan) {
    this.file = file;
    this.plan = plan;
    shape = plan.apply(Block.EMPTY);
  }

  /** Returns a table with the headers, and no rows. */
  public Table shape() {
    return shape;
  }

  /**
   * Reads the table once. Threads turn batches into results, which are then taken in the file's
   * order, one at a time. So neither what comes of them nor the first error depends on the threads.
   *
   * @param columns all the columns that will be looked at
   */
  public <T> void read(
      IntStream columns, int threads, Function<Batch, T> preparation, Consumer<T> inOrder) {
    columns.forEach(plan::use);
    // Where case is ignored a code keeps its first spelling, so the rows must be met in order.
    int readers = plan.spellings().letterCase() == LetterCase.IGNORE ? 1 : threads;
    file.read(
        source -> {
          Supplier<@Nullable Supplier<T>> tasks =
              () -> {
                Supplier<Block> block = file.next(source, plan.used);
                return block == null
                    ? null
                    : () -> preparation.apply(new Batch(plan.apply(block.get())));
              };
          new OrderedWork<>(tasks, inOrder).run(readers);
        });

    plan.tellOfSymbols();
    if (!hasBeenRead) {
      plan.finish();
    }
    hasBeenRead = true;
  }
}
