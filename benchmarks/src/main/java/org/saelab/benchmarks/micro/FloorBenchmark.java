package org.saelab.benchmarks.micro;

import org.apache.commons.rng.simple.RandomSource;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.saelab.estimators.mcmc.Variates;

/** The calls that set the floor under a sweep's cost. */
@State(Scope.Thread)
public class FloorBenchmark {
  private final Variates variates = new Variates(RandomSource.XO_SHI_RO_256_PP.create(1L));
  private double value = 1 + variates.uniform();

  @Benchmark
  public double exp() {
    return Math.exp(value += 1e-9);
  }

  @Benchmark
  public double log() {
    return Math.log(value += 1e-9);
  }

  @Benchmark
  public double normal() {
    return variates.normal();
  }

  @Benchmark
  public double gamma() {
    return variates.gamma(3 + value);
  }
}
