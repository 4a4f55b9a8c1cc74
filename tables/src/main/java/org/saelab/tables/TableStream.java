package org.saelab.tables;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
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
    int readers = file.spellings.letterCase() == LetterCase.IGNORE ? 1 : threads;
    file.read(
        plan.used, readers, block -> preparation.apply(new Batch(plan.apply(block))), inOrder);

    plan.flushWarnings();
    if (!hasBeenRead) {
      plan.finish();
    }
    hasBeenRead = true;
  }
}
