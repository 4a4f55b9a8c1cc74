/** The study of Erciulescu and Opsomer: wages and benefits, from quotes to predictions. */
@NullMarked
package org.saelab.studies.papers.ncs;

import org.jspecify.annotations.NullMarked;
