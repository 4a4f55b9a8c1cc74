package org.saelab.benchmarks.micro;

import org.apache.commons.rng.simple.RandomSource;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.saelab.estimators.algebra.batch.BatchMaths;
import org.saelab.estimators.algebra.batch.VariateBatches;
import org.saelab.estimators.mcmc.Variates;

/** The calls that set the floor under a sweep's cost. */
@State(Scope.Thread)
public class FloorBenchmark {
  private static final int BATCH = 256;

  private final Variates variates = new Variates(RandomSource.XO_SHI_RO_256_PP.create(1L));
  private final VariateBatches batches =
      new VariateBatches(RandomSource.XO_SHI_RO_256_PP.create(1L));
  private final double[] normals = new double[BATCH];
  private double value = 1 + variates.uniform();
  private final double[] values = BatchMaths.array(BATCH);
  private final double[] results = BatchMaths.array(BATCH);

  @Setup
  public void prepare() {
    variates.uniforms(values);
  }

  @Benchmark
  public double exp() {
    return Math.exp(value += 1e-9);
  }

  @Benchmark
  public double log() {
    return Math.log(value += 1e-9);
  }

  @Benchmark
  @OperationsPerInvocation(BATCH)
  public double[] batchExp() {
    BatchMaths.exp(values, results, 0, BATCH);
    return results;
  }

  @Benchmark
  @OperationsPerInvocation(BATCH)
  public double[] batchLog() {
    BatchMaths.log(values, results, 0, BATCH);
    return results;
  }

  @Benchmark
  @OperationsPerInvocation(BATCH)
  public double[] batchNormal() {
    batches.fillNormal(normals);
    return normals;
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
