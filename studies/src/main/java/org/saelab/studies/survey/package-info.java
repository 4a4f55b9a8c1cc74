/**
 * The general study of a survey: a population, a plan that samples it, and a statistic to estimate
 * in each domain. The study of a user's census is built on it.
 */
@NullMarked
package org.saelab.studies.survey;

import org.jspecify.annotations.NullMarked;
