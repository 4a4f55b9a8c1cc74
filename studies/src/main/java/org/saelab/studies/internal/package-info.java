/**
 * What the packages of this module share. Nothing here or below is part of the API: it is left out
 * of Javadoc and of the compatibility check, and may change in any release.
 */
@NullMarked
package org.saelab.studies.internal;

import org.jspecify.annotations.NullMarked;
