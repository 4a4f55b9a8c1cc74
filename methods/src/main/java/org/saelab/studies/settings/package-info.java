/** A setting that a user gives as text, and the checked values of several. */
@NullMarked
package org.saelab.studies.settings;

import org.jspecify.annotations.NullMarked;
