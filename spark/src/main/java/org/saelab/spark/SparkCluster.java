package org.saelab.spark;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Arrays;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;
import org.saelab.core.MemoryAdvice;
import org.saelab.population.InputException;
import org.saelab.studies.engine.Cluster;
import org.saelab.studies.engine.Shipment;

/** Connects to a Spark master. With a local one, everything binds to the loopback address. */
public final class SparkCluster implements Cluster {
  private static final String FORMS =
      "local(\\[(\\*|[1-9]\\d{0,3})(,\\d{1,3})?])?|local-cluster\\[\\d+, ?\\d+,"
          + " ?\\d+]|spark://[\\w.-]+:\\d{1,4}\\d?(,[\\w.-]+:\\d{1,5})*|yarn|k8s://.+";
  private static final int CONNECT_MILLISECONDS = 5000;
  private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";
  private static final String TUNING = "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED ";
  private static final String LOOPBACK = "127.0.0.1";

  @Override
  public String name() {
    return "spark";
  }

  @Override
  public Session open(String given, Shipment shipment) {
    boolean submitted = MemoryAdvice.isSparkSubmit();
    if (!submitted && System.getProperty("log4j2.configurationFile") == null) {
      System.setProperty("log4j2.configurationFile", "classpath:org/saelab/spark/quiet.properties");
    }
    SparkConf conf =
        new SparkConf()
            .setAppName("saelab " + shipment.manifest().study())

            // Kryo, which a cluster may have as its default, cannot make records.
            .set("spark.serializer", JavaSerializer.class.getName())
            // Under the C locale, Java cannot name files with letters beyond ASCII.
            .setIfMissing("spark.executorEnv.LC_CTYPE", "C.UTF-8")
            .setIfMissing("spark.ui.enabled", "false")
            .setIfMissing("spark.driver.maxResultSize", "0");
    // The export lets an executor load Java's vector module, as the launcher does for the driver.
    conf.set(EXECUTOR_OPTIONS, (TUNING + " " + conf.get(EXECUTOR_OPTIONS, "")).strip());
    String master = given.isEmpty() ? conf.get("spark.master", "local[*]") : given;
    requireReachable(master);
    if (master.startsWith("local") || master.matches("spark://(localhost|127\\.0\\.0\\.1):.*")) {
      conf.set("spark.driver.host", LOOPBACK)
          .set("spark.driver.bindAddress", LOOPBACK)
          .setExecutorEnv("SPARK_LOCAL_IP", LOOPBACK);
    }
    if (!submitted && !master.matches("local(\\[.*)?")) {
      // The cluster has Spark, and is sent the rest.
      conf.setJars(ShippedJars.uris());
    }
    try {
      return new SparkSession(new JavaSparkContext(conf.setMaster(master)), shipment);
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      throw new InputException(
          "Spark cannot start on the master '" + master + "': " + SparkSession.cause(e) + ".");
    }
  }

  /** Spark itself would try a dead master for over a minute. */
  private static void requireReachable(String master) {
    if (!master.matches(FORMS)) {
      throw new InputException(
          "--master '" + master + "' is malformed. Examples: local[4], spark://host:7077, yarn.");
    }
    if (master.startsWith("spark://")
        && Arrays.stream(master.substring("spark://".length()).split(",", -1))
            .noneMatch(SparkCluster::answers)) {
      throw new InputException("the master " + master + " cannot be reached.");
    }
  }

  private static boolean answers(String address) {
    try (Socket socket = new Socket()) {
      socket.connect(
          new InetSocketAddress(
              address.substring(0, address.indexOf(':')),
              Integer.parseInt(address.substring(address.indexOf(':') + 1))),
          CONNECT_MILLISECONDS);
      return true;
    } catch (IOException | IllegalArgumentException e) {
      return false;
    }
  }
}
