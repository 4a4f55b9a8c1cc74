/**
 * Whole sampling plans: from a frame to the sampled units, with their weights, strata and stages.
 */
@NullMarked
package org.saelab.sampling.plan;

import org.jspecify.annotations.NullMarked;
