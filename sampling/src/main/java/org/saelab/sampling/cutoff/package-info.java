/** ASPEP's two-phase modified cut-off design, from design files or by rule. */
@NullMarked
package org.saelab.sampling.cutoff;

import org.jspecify.annotations.NullMarked;
