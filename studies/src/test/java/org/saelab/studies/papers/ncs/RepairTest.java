package org.saelab.studies.papers.ncs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.core.request.Listener;
import org.saelab.studies.Studies;
import org.saelab.studies.testing.SmallStudies;
import org.saelab.testing.Rows;

class RepairTest {
  @TempDir Path folder;

  /** The full study's ratios are about 0.6 and 0.7, far from these bounds at this size too. */
  @ParameterizedTest
  @ValueSource(strings = {"even", "uneven"})
  void pooledVariancesBeatTheDirectEstimateWithIntervalsThatCover(String population) {
    Studies.run(
        SmallStudies.request("ncs", folder, "direct", "fh-pooled")
            .set("establishments", "8")
            .set("population", population)
            .replicates(2),
        Listener.SILENT);
    var summary = Rows.summary(folder);
    assertThat(Rows.number(summary.get("wage fh-pooled sampled rmse_ratio"), "value"))
        .isLessThan(0.85);
    assertThat(Rows.number(summary.get("wage fh-pooled sampled coverage"), "value"))
        .isBetween(0.92, 0.98);
  }
}
