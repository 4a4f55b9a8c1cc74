/**
 * The study engine. A {@link org.saelab.studies.engine.StudyDefinition} says what is simulated, how
 * it is scored and how it is shown; the {@link org.saelab.studies.engine.Engine} looks its
 * estimators up, and runs, saves and merges its blocks.
 */
@NullMarked
package org.saelab.studies.engine;

import org.jspecify.annotations.NullMarked;
