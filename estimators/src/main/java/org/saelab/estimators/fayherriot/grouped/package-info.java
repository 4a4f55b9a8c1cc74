/** Dumbacher and Larsen's four hierarchical models: a regression in each group of domains. */
@NullMarked
package org.saelab.estimators.fayherriot.grouped;

import org.jspecify.annotations.NullMarked;
