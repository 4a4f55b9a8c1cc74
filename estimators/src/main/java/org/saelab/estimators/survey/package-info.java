/**
 * Design-based estimates by domain, with their variances and intervals. Studies, files, calibration
 * and GREG all use this one engine. Units arrive in batches, so that a survey need not fit in
 * memory.
 */
@NullMarked
package org.saelab.estimators.survey;

import org.jspecify.annotations.NullMarked;
