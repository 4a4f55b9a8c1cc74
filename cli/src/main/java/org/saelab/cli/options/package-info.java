/** The options that several commands share. */
@NullMarked
package org.saelab.cli.options;

import org.jspecify.annotations.NullMarked;
