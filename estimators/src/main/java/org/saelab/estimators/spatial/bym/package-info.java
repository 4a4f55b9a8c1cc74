/** The BYM2 model of areas with neighbours, whose posterior is integrated and not sampled. */
@NullMarked
package org.saelab.estimators.spatial.bym;

import org.jspecify.annotations.NullMarked;
