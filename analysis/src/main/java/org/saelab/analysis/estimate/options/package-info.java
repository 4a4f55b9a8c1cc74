/** What the command estimate is asked, and the groups of options that other commands share. */
@NullMarked
package org.saelab.analysis.estimate.options;

import org.jspecify.annotations.NullMarked;
