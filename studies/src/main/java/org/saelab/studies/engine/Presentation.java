package org.saelab.studies.engine;

import java.util.List;
import org.saelab.results.table.DisplayTable;

/**
 * A run's tables.
 *
 * @param headline those that are printed as well as saved
 * @param further those that are only saved
 */
public record Presentation(List<DisplayTable> headline, List<DisplayTable> further) {}
