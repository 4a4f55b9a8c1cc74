/** What a page shows beyond its saved report. */
@NullMarked
package org.saelab.results.internal.page;

import org.jspecify.annotations.NullMarked;
