/** The built-in generators of the general study. */
@NullMarked
package org.saelab.studies.survey.generator;

import org.jspecify.annotations.NullMarked;
