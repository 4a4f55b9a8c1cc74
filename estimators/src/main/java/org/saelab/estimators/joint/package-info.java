/** What is computed from joint draws of all domains: sums and differences, ranks and benchmarks. */
@NullMarked
package org.saelab.estimators.joint;

import org.jspecify.annotations.NullMarked;
