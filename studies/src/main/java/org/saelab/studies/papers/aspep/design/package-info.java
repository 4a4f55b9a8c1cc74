/** ASPEP's two-phase modified cut-off design, from design files or by rule. */
@NullMarked
package org.saelab.studies.papers.aspep.design;

import org.jspecify.annotations.NullMarked;
