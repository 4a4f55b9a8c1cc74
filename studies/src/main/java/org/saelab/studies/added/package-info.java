/** Users' estimators in Java, R and Python. */
@NullMarked
package org.saelab.studies.added;

import org.jspecify.annotations.NullMarked;
