/** Delimited text, such as CSV. */
@NullMarked
package org.saelab.tables.text;

import org.jspecify.annotations.NullMarked;
