/**
 * The expressions of --derive and --where. The parser is ours, as they take R's and Stata's
 * spellings, treat missing values as R does, and must run no user's code.
 */
@NullMarked
package org.saelab.tables.expression;

import org.jspecify.annotations.NullMarked;
