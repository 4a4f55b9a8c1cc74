/** The measures that several studies share, beyond the common ones. */
@NullMarked
package org.saelab.studies.measures;

import org.jspecify.annotations.NullMarked;
