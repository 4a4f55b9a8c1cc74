package org.saelab.studies.engine;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.saelab.results.table.Sheet;

/**
 * One call of a user's estimator.
 *
 * @param areas the area-level table of one variable
 * @param sample the sampled units; empty if the study has none
 * @param rows where each area's answer goes among the replicate's answers
 * @param total the number of the replicate's answers
 * @deprecated a {@link Simulator} puts a sample to any method as an {@link Assignment}
 */
@Deprecated
public record Question(Sheet areas, Supplier<Optional<Sheet>> sample, int[] rows, int total) {
  /** Returns the only question of a replicate. */
  public static List<Question> whole(Sheet areas, Supplier<Optional<Sheet>> sample) {
    return List.of(
        new Question(areas, sample, IntStream.range(0, areas.rows()).toArray(), areas.rows()));
  }
}
