/**
 * The decorator that smooths the sampling variances before an area-level method takes them as
 * known.
 */
@NullMarked
package org.saelab.methods.variances;

import org.jspecify.annotations.NullMarked;
