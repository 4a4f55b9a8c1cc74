/**
 * The linear algebra and the search for neighbours that balanced and well-spread designs share with
 * their variance estimators.
 */
@NullMarked
package org.saelab.sampling.geometry;

import org.jspecify.annotations.NullMarked;
