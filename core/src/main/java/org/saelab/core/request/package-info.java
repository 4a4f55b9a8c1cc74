/**
 * What a command is asked, and what it answers. Each command has one record that implements {@link
 * org.saelab.core.request.Request}. Its command line, its help, its JSON and the line that repeats
 * it are all read off that record's components.
 */
@NullMarked
package org.saelab.core.request;

import org.jspecify.annotations.NullMarked;
