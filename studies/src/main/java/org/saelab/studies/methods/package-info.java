/**
 * The built-in methods, a file for each family; the adapter that makes a method of a script; and
 * the decorators through which every method is called.
 */
@NullMarked
package org.saelab.studies.methods;

import org.jspecify.annotations.NullMarked;
