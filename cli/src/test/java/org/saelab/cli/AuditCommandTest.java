package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditCommandTest {
  @TempDir Path folder;

  @Test
  void outputOpensWithTheCardAndTheReportCanComeLater() {
    Path script = Cli.ROOT.resolve("examples/Shrinkage.java");
    Cli call =
        Cli.ok(
            "audit {} --set weight=0 --against direct --situations strong-covariate --replicates 5"
                + " --no-report --out {}",
            script,
            folder);
    assertThat(call.out())
        .startsWith("The card of Shrinkage\n")
        .containsPattern("strong-covariate +direct .* ±[\\d.]+\\*")
        .contains("- Its RMSE is more than 1.1 times a rival's in strong-covariate");
    assertThat(folder.resolve("report.html")).doesNotExist();
    Cli.ok("report {}", folder);
    assertThat(folder.resolve("report.html")).content().contains("The card of Shrinkage");
  }

  @Test
  void printedSituationRunsAsItIs() {
    Path study = Cli.write(folder.resolve("own.yaml"), Cli.ok("list villages").out());
    Cli.ok("run {} --replicates 2 --no-report --out {}", study, folder.resolve("run"));
    assertThat(Cli.column(folder.resolve("run/summary.csv"), "variable"))
        .contains("mean", "headcount");
  }

  @Test
  void methodThatMeetsNoSituationsNeedsIsRefused() {
    Cli.call("audit cs --out {}", folder.resolve("card")).isRefused("cs needs counts");
    assertThat(folder).isEmptyDirectory();
  }
}
