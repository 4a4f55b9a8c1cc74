/** The saelab command: parsing and printing only. */
@NullMarked
package org.saelab.cli;

import org.jspecify.annotations.NullMarked;
