/** JMH benchmarks, at the papers' sizes and ten times them, with any Commons RNG generator. */
@NullMarked
package org.saelab.benchmarks.micro;

import org.jspecify.annotations.NullMarked;
