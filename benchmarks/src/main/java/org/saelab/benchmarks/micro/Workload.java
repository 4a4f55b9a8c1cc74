package org.saelab.benchmarks.micro;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** What every microbenchmark varies: the size, as a multiple of the paper's, and the generator. */
@State(Scope.Thread)
public class Workload {
  /** The multiple of the paper's size. */
  @Param({"1", "10"})
  public int scale = 1;

  /** The name of a RandomSource. */
  @Param({"L64_X128_MIX", "XO_SHI_RO_256_PP", "MT_64"})
  public String generator = "";

  UniformRandomProvider random() {
    return RandomSource.valueOf(generator).create(1L);
  }
}
