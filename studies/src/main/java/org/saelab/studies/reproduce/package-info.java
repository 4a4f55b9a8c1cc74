/** Runs the papers' studies with their reconstructions, and sets all their tables in one report. */
@NullMarked
package org.saelab.studies.reproduce;

import org.jspecify.annotations.NullMarked;
