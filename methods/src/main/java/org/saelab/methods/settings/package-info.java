/** The settings that the built-in methods share. */
@NullMarked
package org.saelab.methods.settings;

import org.jspecify.annotations.NullMarked;
