package org.saelab.analysis.estimate;

import java.nio.file.Path;
import java.util.List;
import org.saelab.core.display.DisplayTable;
import org.saelab.results.table.Sheet;

/**
 * A finished fit.
 *
 * @param estimates the rows of estimates.csv
 * @param parameters the table of the model's parameters
 * @param summary sentences on the rows used and on convergence
 * @param stoppedAtCap whether the chains were to run until they converged, and reached their cap on
 *     draws first. The files are written all the same.
 */
public record FitResult(
    Path folder,
    Sheet estimates,
    DisplayTable parameters,
    List<String> summary,
    boolean stoppedAtCap) {}
