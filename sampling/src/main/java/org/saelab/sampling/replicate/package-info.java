/** Replicate weights: balanced half-samples from Hadamard matrices, and the jackknife. */
@NullMarked
package org.saelab.sampling.replicate;

import org.jspecify.annotations.NullMarked;
