/** Sets a scenario's estimators against each other, and finds the most accurate. */
@NullMarked
package org.saelab.studies.ranking;

import org.jspecify.annotations.NullMarked;
