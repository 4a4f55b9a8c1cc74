/**
 * Exponentials, logarithms and random variates for inner loops, which give the same bits on every
 * machine.
 */
@NullMarked
package org.saelab.estimators.algebra.batch;

import org.jspecify.annotations.NullMarked;
