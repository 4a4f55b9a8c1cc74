/** Numbers, commands and suggestions as text that is the same in every locale. */
@NullMarked
package org.saelab.core.text;

import org.jspecify.annotations.NullMarked;
