/** The earlier way to load users' estimators, which programs may still call. */
@NullMarked
package org.saelab.studies.added;

import org.jspecify.annotations.NullMarked;
