/**
 * The empirical best predictor (EBP) of any indicator from a census: its closed forms, its
 * simulation and its bootstrap.
 */
@NullMarked
package org.saelab.estimators.unit.ebp;

import org.jspecify.annotations.NullMarked;
