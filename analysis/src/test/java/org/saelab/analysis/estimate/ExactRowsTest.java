package org.saelab.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.results.table.Sheet;
import org.saelab.studies.fit.FitRequest;
import org.saelab.testing.Fixtures;

/** How rows without a sampling error bear on the model of the others. */
class ExactRowsTest {
  @TempDir Path folder;

  /** The other rows scatter about the line with a variance of 4.5, of which 3 is by sampling. */
  @Test
  void twoOnTheLineDoNotPullTheModelVarianceToZero() {
    StringBuilder text = new StringBuilder("domain,estimate,variance,x,exact\n");
    for (int row = 0; row < 24; row++) {
      boolean isExact = row == 11 || row == 12;
      double y = 20 + row / 4.0 + (isExact ? 0 : 3 * Math.sin(7.0 * row));
      text.append("d%s,%s,%s,%s,%s\n".formatted(row, y, isExact ? 0 : 3, row, isExact));
    }
    Path file = Fixtures.write(folder.resolve("areas.csv"), text.toString());
    Sheet parameters =
        FitRequest.of("composite", file, folder.resolve("fit"))
            .covariates("x")
            .report(false)
            .run(warning -> {})
            .table("parameters");
    assertThat(parameters.cell(2, "parameter")).isEqualTo("model_variance");
    assertThat(parameters.values("estimate")[2]).isGreaterThan(0.15);
  }
}
