/** The settings of the general study of a survey. */
@NullMarked
package org.saelab.studies.survey.settings;

import org.jspecify.annotations.NullMarked;
