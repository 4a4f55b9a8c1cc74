/** Tables and charts as values. The module reports draws them. */
@NullMarked
package org.saelab.core.display;

import org.jspecify.annotations.NullMarked;
