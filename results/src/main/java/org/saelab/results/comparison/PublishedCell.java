package org.saelab.results.comparison;

import org.saelab.results.measure.Summary;

/**
 * A figure as a paper prints it.
 *
 * @param table the paper's number for the table
 * @param rounding half a unit in the last printed place
 * @param replicates the replicates that the paper used
 */
public record PublishedCell(
    String table, Summary.Key key, double value, double rounding, int replicates) {}
