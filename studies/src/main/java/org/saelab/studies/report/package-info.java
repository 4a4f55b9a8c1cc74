/** Puts a finished run into tables and sentences. */
@NullMarked
package org.saelab.studies.report;

import org.jspecify.annotations.NullMarked;
