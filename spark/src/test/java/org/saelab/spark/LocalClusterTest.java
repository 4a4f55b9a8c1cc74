package org.saelab.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.studies.RunRequest;
import org.saelab.studies.api.Lab;
import org.saelab.tables.TableSteps;

/** Runs on executors that are processes of their own, each in its own working folder. */
class LocalClusterTest {
  private static final Path COUNTRY =
      Path.of(System.getProperty("saelab.root"), "examples/country");
  private static final Map<String, String> CLUSTER_DEFAULTS =
      Map.of(
          "spark.serializer", "org.apache.spark.serializer.KryoSerializer",
          "spark.kryo.registrationRequired", "true",
          "spark.executor.extraClassPath", System.getProperty("java.class.path"));

  @TempDir Path folder;

  @BeforeEach
  void configureCluster() throws IOException {
    Files.createDirectories(Path.of(System.getenv("SPARK_HOME"), "jars"));
    CLUSTER_DEFAULTS.forEach(System::setProperty);
  }

  @AfterEach
  void forgetCluster() {
    CLUSTER_DEFAULTS.keySet().forEach(System::clearProperty);
  }

  @Test
  void neighboursAndInputsOfOneNameGiveTheBytesOfThreadsUnderKryo() throws IOException {
    String population = copy("population.csv", "people/data.csv");
    String districts = copy("districts.csv", "districts/data.csv");
    String map = copy("districts.geojson", "map/districts.geojson");

    for (String engine : List.of("local", "spark")) {
      Lab.run(
          RunRequest.of("census")
              .set("data", population)
              .steps(TableSteps.NONE.join(districts, "district"))
              .set("neighbours", map)
              .set("map_key", "district")
              .set("domain", "district")
              .set("y", "income")
              .set("auxiliary", "mean_schooling")
              .set("n", "400")
              .estimators(List.of("direct", "fh-spatial"))
              .replicates(6)
              .report(false)
              .engine(engine, engine.equals("spark") ? "local-cluster[2,1,1024]" : "")
              .out(folder.resolve(engine)));
    }

    assertThat(folder.resolve("spark/summary.csv"))
        .hasSameBinaryContentAs(folder.resolve("local/summary.csv"))
        .content()
        .contains(",fh-spatial,");
  }

  /** Returns the copy's relative path, which leads nowhere from an executor's working folder. */
  private String copy(String example, String name) throws IOException {
    Path copy = folder.resolve(name);
    Files.createDirectories(copy.getParent());
    Files.copy(COUNTRY.resolve(example), copy);
    return Path.of("").toAbsolutePath().relativize(copy).toString();
  }
}
