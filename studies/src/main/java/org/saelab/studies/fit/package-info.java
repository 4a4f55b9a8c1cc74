/** Fits one method to a user's file: from the file to a problem, and from the fit to a folder. */
@NullMarked
package org.saelab.studies.fit;

import org.jspecify.annotations.NullMarked;
