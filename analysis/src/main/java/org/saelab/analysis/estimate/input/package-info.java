/** A fit's file as it was read, with its columns found by their roles. */
@NullMarked
package org.saelab.analysis.estimate.input;

import org.jspecify.annotations.NullMarked;
