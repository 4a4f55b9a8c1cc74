/** Merges a run's saved blocks into its figures, pairs and verdicts. */
@NullMarked
package org.saelab.studies.summary;

import org.jspecify.annotations.NullMarked;
