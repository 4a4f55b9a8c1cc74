/** The command select: it chooses covariates. */
@NullMarked
package org.saelab.analysis.select;

import org.jspecify.annotations.NullMarked;
