/**
 * Reads a survey file's strata, clusters and weights, for the command direct and for fits to units.
 */
@NullMarked
package org.saelab.analysis.design;

import org.jspecify.annotations.NullMarked;
