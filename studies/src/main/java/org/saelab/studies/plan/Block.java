package org.saelab.studies.plan;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * Consecutive replicates that are run, reduced and saved together.
 *
 * @param first the number of the first, from 1
 */
public record Block(int first, int size) implements Serializable {
  private static final int BLOCKS_PER_DOUBLING = 8;

  /**
   * Cuts a run into blocks. The first 16 have one replicate each; then the size doubles after every
   * eight, up to the largest. A block's place does not depend on the length of the run, so a run
   * can be extended, and at any length the jackknife has some 20 degrees of freedom or more.
   */
  public static List<Block> schedule(int replicates, int largest) {
    List<Block> blocks = new ArrayList<>();
    int done = 0;
    while (done < replicates) {
      int size = Math.min(largest, Math.max(1, Integer.highestOneBit(done / BLOCKS_PER_DOUBLING)));
      size = Math.min(size, replicates - done);
      blocks.add(new Block(done + 1, size));
      done += size;
    }
    return blocks;
  }

  public int last() {
    return first + size - 1;
  }
}
