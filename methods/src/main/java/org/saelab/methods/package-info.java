/**
 * What the built-in methods share, and the decorators that check an answer and take it back to its
 * scale.
 */
@NullMarked
package org.saelab.methods;

import org.jspecify.annotations.NullMarked;
