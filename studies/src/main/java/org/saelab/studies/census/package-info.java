/** The name under which programs know the study of a user's census. */
@NullMarked
package org.saelab.studies.census;

import org.jspecify.annotations.NullMarked;
