/**
 * {@link org.saelab.studies.methods.Methods}, the list of the built-in methods, under the name by
 * which users know it.
 */
@NullMarked
package org.saelab.studies.methods;

import org.jspecify.annotations.NullMarked;
