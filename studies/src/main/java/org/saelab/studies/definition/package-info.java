/**
 * The contract for a study. A {@link org.saelab.studies.definition.StudyDefinition} says what is
 * simulated, how it is scored and how it is shown.
 */
@NullMarked
package org.saelab.studies.definition;

import org.jspecify.annotations.NullMarked;
