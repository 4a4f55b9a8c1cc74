/** A report: what it says, how that is saved, and its HTML. */
@NullMarked
package org.saelab.reports.page;

import org.jspecify.annotations.NullMarked;
