/**
 * The general study of a survey: a population from a census or a generator, a design that samples
 * it, and the targets to estimate in each domain.
 */
@NullMarked
package org.saelab.studies.survey;

import org.jspecify.annotations.NullMarked;
