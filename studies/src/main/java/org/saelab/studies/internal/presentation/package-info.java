/** The tables, figures and sentences that several studies and methods share. */
@NullMarked
package org.saelab.studies.internal.presentation;

import org.jspecify.annotations.NullMarked;
