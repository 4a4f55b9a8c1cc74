/**
 * Sparse symmetric matrices: their ordering, factor and selected inverse. EJML's sparse module has
 * neither an ordering that limits fill nor a selected inverse. It is public for the other packages
 * only, and may change in any release.
 */
@NullMarked
package org.saelab.estimators.internal.sparse;

import org.jspecify.annotations.NullMarked;
