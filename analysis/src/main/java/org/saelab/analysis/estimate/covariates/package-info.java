/** Turns the terms of --covariates into columns. */
@NullMarked
package org.saelab.analysis.estimate.covariates;

import org.jspecify.annotations.NullMarked;
