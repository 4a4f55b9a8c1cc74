/**
 * The reading of a survey file's codes and design, which the direct command and the fits to units
 * share.
 */
@NullMarked
package org.saelab.studies.internal.survey;

import org.jspecify.annotations.NullMarked;
