/**
 * The nested-error model of sampled units, with their weights and clusters. Its predictors are in
 * the packages below this one.
 */
@NullMarked
package org.saelab.estimators.unit;

import org.jspecify.annotations.NullMarked;
