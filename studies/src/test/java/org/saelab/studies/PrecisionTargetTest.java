package org.saelab.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saelab.testing.Rows.number;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.studies.api.Lab;
import org.saelab.testing.Rows;

class PrecisionTargetTest {
  @TempDir Path folder;

  @Test
  void targetExtendsTheRunUntilItIsMet() {
    Lab.run(
        RunRequest.of("deviation")
            .set("b", "1")
            .set("lambda", "4")
            .estimators(List.of("direct", "fh-eblup"))
            .option("target_mcse", "direct:mse=0.01")
            .report(false)
            .out(folder));

    var figure = Rows.summary(folder).get("y direct all mse");
    assertThat(number(figure, "mcse")).isLessThanOrEqualTo(0.01);
    assertThat(number(figure, "replicates")).isBetween(100.0, 1000.0);
  }
}
