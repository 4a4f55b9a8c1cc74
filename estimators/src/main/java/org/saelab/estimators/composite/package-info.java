/**
 * ASPEP's synthetic and composite estimators (Dumbacher and Larsen, sections 2.3 and 3.3), and the
 * hot-deck predictor of JOLTS.
 *
 * <p>Brian Dumbacher and Michael D. Larsen. <i>A Hierarchical Bayesian Approach to Estimation for
 * the Annual Survey of Public Employment &amp; Payroll.</i> U.S. Census Bureau and The George
 * Washington University.
 */
@NullMarked
package org.saelab.estimators.composite;

import org.jspecify.annotations.NullMarked;
