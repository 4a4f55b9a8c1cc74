/**
 * Dumbacher and Larsen's four hierarchical models (their Table 5): a regression in each group of
 * domains.
 *
 * <p>Brian Dumbacher and Michael D. Larsen. <i>A Hierarchical Bayesian Approach to Estimation for
 * the Annual Survey of Public Employment &amp; Payroll.</i> U.S. Census Bureau and The George
 * Washington University.
 */
@NullMarked
package org.saelab.estimators.area.grouped;

import org.jspecify.annotations.NullMarked;
