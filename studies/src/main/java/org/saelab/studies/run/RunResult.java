package org.saelab.studies.run;

import java.nio.file.Path;
import java.util.List;
import org.saelab.core.display.DisplayTable;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.measure.Summary;
import org.saelab.studies.definition.Focus;

/**
 * A finished run.
 *
 * @param folder where its files are
 * @param summary the figures of summary.csv
 * @param tables the tables that answer the study's question
 * @param comparisons the verdicts of comparison.csv
 * @param failures the number of rows in failures.csv
 * @param focus the figure by which the estimators are ranked
 */
public record RunResult(
    Path folder,
    int replicates,
    Summary summary,
    List<DisplayTable> tables,
    List<Comparison> comparisons,
    long failures,
    Focus focus) {}
