/** Fitting one method to a user's area-level file. */
@NullMarked
package org.saelab.studies.fit;

import org.jspecify.annotations.NullMarked;
