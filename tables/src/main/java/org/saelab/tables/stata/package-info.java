/** Stata's dta files. The reader is ours, as no Java library reads the format. */
@NullMarked
package org.saelab.tables.stata;

import org.jspecify.annotations.NullMarked;
