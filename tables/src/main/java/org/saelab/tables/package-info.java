/**
 * The one reader of users' tables. {@link org.saelab.tables.TableReader} is the way in: it opens a
 * file in any format, and joins, derives and filters its rows.
 */
@NullMarked
package org.saelab.tables;

import org.jspecify.annotations.NullMarked;
