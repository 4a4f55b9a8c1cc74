/**
 * Sparse symmetric matrices: their ordering, factor and selected inverse. The code is ours, as
 * EJML's sparse module has neither an ordering that limits fill nor a selected inverse.
 */
@NullMarked
package org.saelab.estimators.algebra.sparse;

import org.jspecify.annotations.NullMarked;
