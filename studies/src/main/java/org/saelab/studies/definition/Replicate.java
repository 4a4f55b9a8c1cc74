package org.saelab.studies.definition;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One population and sample.
 *
 * @param data what the estimators see
 * @param truth the target of each row; NaN leaves the row unscored
 * @param columns what the measures need besides, such as {@code Outcome.BASELINE}
 * @param cellOfRow the cell that each row counts towards, or null if rows and cells are the same
 * @param <D> the type of the data
 */
public record Replicate<D>(
    D data, double[] truth, Map<String, double[]> columns, int @Nullable [] cellOfRow) {}
