package org.saelab.studies.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.studies.RunRequest;
import org.saelab.studies.api.Lab;
import org.saelab.studies.testing.SmallStudies;
import org.saelab.testing.Rows;

/**
 * The key bootstrap has the default 0 in bhf, and 200 in fh-eblup, which uses it only on request.
 */
class BareBootstrapTest {
  @TempDir Path folder;

  private int runs;

  private double length(String estimator, Map<String, String> settings, String... others) {
    Path out = folder.resolve("run" + runs++);
    RunRequest request = SmallStudies.request("census", out, others).replicates(2);
    settings.forEach(request::set);
    Lab.run(request);
    return Rows.number(
        Rows.where(
                Rows.where(Rows.read(out.resolve("summary.csv")), "measure", "length"),
                "estimator",
                estimator)
            .get(0),
        "value");
  }

  @Test
  void itPassesOverAnEblupThatRunsNoBootstrap() {
    assertThat(length("bhf", Map.of("bootstrap", "20"), "fh-eblup", "bhf"))
        .isEqualTo(length("bhf", Map.of("bhf.bootstrap", "20"), "fh-eblup", "bhf"))
        .isNotEqualTo(length("bhf", Map.of(), "fh-eblup", "bhf"));
  }

  @Test
  void itReachesOneThatDoes() {
    assertThat(length("fh-eblup", Map.of("mse", "bootstrap", "bootstrap", "20"), "fh-eblup"))
        .isEqualTo(
            length("fh-eblup", Map.of("mse", "bootstrap", "fh-eblup.bootstrap", "20"), "fh-eblup"))
        .isNotEqualTo(length("fh-eblup", Map.of("mse", "bootstrap"), "fh-eblup"));
  }
}
