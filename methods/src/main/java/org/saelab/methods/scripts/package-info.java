/** Loads and calls a user's code: R and Python in processes of their own, and Java in this one. */
@NullMarked
package org.saelab.methods.scripts;

import org.jspecify.annotations.NullMarked;
