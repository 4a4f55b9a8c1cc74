package org.saelab.spark;

import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.saelab.core.MemoryAdvice;
import org.saelab.studies.engine.Cluster;
import org.saelab.studies.engine.Shipment;
import org.saelab.studies.plan.BlockJob;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/** A run on Spark. Each pass is one Spark job, and each block one of its tasks. */
final class SparkSession implements Cluster.Session {
  private static final long PATIENCE_SECONDS = 40;

  /** An executor that runs out of memory outside a task exits with the code 52. */
  private static final Pattern OUT_OF_MEMORY = Pattern.compile("OutOfMemoryError|code:? 52\\b");

  private final String run = java.util.UUID.randomUUID().toString();
  private final JavaSparkContext spark;
  private final Broadcast<Shipment> shipment;

  SparkSession(JavaSparkContext spark, Shipment shipment) {
    this.spark = spark;
    this.shipment = spark.broadcast(shipment);
  }

  @Override
  public void run(
      List<BlockJob> jobs,
      Map<Integer, byte[]> firstPass,
      BiConsumer<Integer, byte[]> finished,
      Runnable check) {
    BlockingQueue<Map.Entry<Integer, byte[]>> results = new LinkedBlockingQueue<>();
    var job =
        spark
            .sc()
            .submitJob(
                spark.parallelize(jobs, jobs.size()).rdd(),
                new BlockTask(run, shipment, spark.broadcast(firstPass)),
                CollectionConverters.asScala(
                        IntStream.range(0, jobs.size()).<Object>mapToObj(index -> index).toList())
                    .toSeq(),
                (index, bytes) -> {
                  results.add(Map.entry((Integer) index, bytes));
                  return BoxedUnit.UNIT;
                },
                () -> "");
    long lastSeen = System.nanoTime();
    int left = jobs.size();
    while (left > 0) {
      boolean ended = job.isCompleted();
      Map.Entry<Integer, byte[]> result = next(results);
      if (result != null) {
        finished.accept(result.getKey(), result.getValue());
        left--;
      } else if (ended) {
        throw stopped(failure(cause(job.value().get().failed().get())));
      }
      check.run();
      lastSeen =
          spark.isLocal() || spark.statusTracker().getExecutorInfos().length > 1
              ? System.nanoTime()
              : lastSeen;
      if (spark.master().startsWith("spark")
          && System.nanoTime() - lastSeen > TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS)) {
        throw stopped(
            spark.master() + " has given no executor for " + PATIENCE_SECONDS + " seconds");
      }
    }
  }

  private String failure(String cause) {
    if (!OUT_OF_MEMORY.matcher(cause).find()) {
      return "the Spark job failed: " + cause;
    }
    if (spark.isLocal()) {
      return "out of memory. Raise the heap, as in " + MemoryAdvice.forThisProcess();
    }
    int megabytes = spark.sc().executorMemory();
    return "an executor ran out of memory with a heap of "
        + megabytes
        + " MB. Raise it, as in "
        + MemoryAdvice.forExecutors(megabytes);
  }

  private static Map.@Nullable Entry<Integer, byte[]> next(
      BlockingQueue<Map.Entry<Integer, byte[]>> results) {
    try {
      return results.poll(200, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw stopped("interrupted");
    }
  }

  private static RuntimeException stopped(String reason) {
    return new java.util.concurrent.CancellationException(
        reason + ". Finished work is saved; the same command resumes, on either engine.");
  }

  /** Returns the first line of the innermost cause. */
  static String cause(Throwable thrown) {
    return thrown.getCause() != null
        ? cause(thrown.getCause())
        : String.valueOf(thrown.getMessage())
            .lines()
            .findFirst()
            .orElse("")
            .replaceFirst("\\.$", "");
  }

  @Override
  public void close() {
    spark.close();
    BlockTask.release(run);
  }
}
