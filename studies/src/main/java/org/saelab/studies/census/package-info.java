/** The study of a user's own census file. */
@NullMarked
package org.saelab.studies.census;

import org.jspecify.annotations.NullMarked;
