/** What files and studies give the built-in unit-level methods. */
@NullMarked
package org.saelab.studies.internal.unit;

import org.jspecify.annotations.NullMarked;
