/** The calibration of weights to known totals. */
@NullMarked
package org.saelab.estimators.survey.calibration;

import org.jspecify.annotations.NullMarked;
