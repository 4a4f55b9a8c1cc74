/**
 * Survey designs and the samples that they draw. A design covers one stratum; strata are composed.
 */
@NullMarked
package org.saelab.sampling;

import org.jspecify.annotations.NullMarked;
