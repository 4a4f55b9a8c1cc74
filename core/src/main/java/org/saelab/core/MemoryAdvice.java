package org.saelab.core;

/** Says how to ask for a larger heap, in the way that this process was started. */
public final class MemoryAdvice {
  private static final long LEAST_GIGABYTES = 4;

  private MemoryAdvice() {}

  /** Tells whether spark-submit started this process, in which case no launcher of ours ran. */
  public static boolean isSparkSubmit() {
    return System.getProperty("spark.submit.deployMode") != null;
  }

  /** Returns an example that raises this process's heap. */
  public static String forThisProcess() {
    String size = larger(Runtime.getRuntime().maxMemory() >> 20);
    return isSparkSubmit()
        ? "spark-submit --driver-memory " + size
        : "SAELAB_JAVA_OPTS=-Xmx" + size;
  }

  /** Returns an example that raises the heap of Spark's executors from so many megabytes. */
  public static String forExecutors(long megabytes) {
    return isSparkSubmit()
        ? "spark-submit --executor-memory " + larger(megabytes)
        : "SAELAB_JAVA_OPTS=-Dspark.executor.memory=" + larger(megabytes);
  }

  private static String larger(long megabytes) {
    return Math.max(LEAST_GIGABYTES, (2 * megabytes + 1023) / 1024) + "g";
  }
}
