/** The report: what it says, how that is saved, and its HTML. */
@NullMarked
package org.saelab.results.report;

import org.jspecify.annotations.NullMarked;
