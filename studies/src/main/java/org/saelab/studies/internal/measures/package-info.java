/** The measures that several studies share, beyond the common ones. */
@NullMarked
package org.saelab.studies.internal.measures;

import org.jspecify.annotations.NullMarked;
