/** The way in from Java: ask for a run of a study, follow it, and read its result. */
@NullMarked
package org.saelab.studies;

import org.jspecify.annotations.NullMarked;
