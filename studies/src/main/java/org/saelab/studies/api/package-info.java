/** The Java API: a user's own estimator in, and Tablesaw tables out. */
@NullMarked
package org.saelab.studies.api;

import org.jspecify.annotations.NullMarked;
