/** The command estimate: it fits one method to a user's file. */
@NullMarked
package org.saelab.analysis.estimate;

import org.jspecify.annotations.NullMarked;
