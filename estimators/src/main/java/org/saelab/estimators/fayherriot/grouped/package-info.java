/**
 * Dumbacher and Larsen's four hierarchical models (their Table 5): a regression in each group of
 * domains. {@link org.saelab.estimators.composite} cites the paper in full.
 */
@NullMarked
package org.saelab.estimators.fayherriot.grouped;

import org.jspecify.annotations.NullMarked;
