/** What the commands on real data share. Each command has a package below this one. */
@NullMarked
package org.saelab.analysis;

import org.jspecify.annotations.NullMarked;
