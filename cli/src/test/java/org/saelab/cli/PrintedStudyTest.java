package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.results.folder.RunFolder;

/** What one command prints, another runs. */
class PrintedStudyTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "jolts, ''",
    "jolts-monthly, --set establishments=6000 --set regime=shift",
    "aspep, --set governments=3000",
    "aspep-bayes, --set governments=4000 --set psi=sample",
    "deviation, --set b=1 --set lambda=8",
    "ces, --set domain_share=0.05",
    "ncs, --set occupations=22 --set establishments=8"
  })
  void printedFileRunsItsStudy(String study, String smaller) {
    Path file = Cli.write(folder.resolve("study.yaml"), Cli.ok("list {} --yaml", study).out());
    Path out = folder.resolve("out");

    Cli.ok("run {} --out {} --replicates 1 --estimators direct --no-report " + smaller, file, out);

    assertThat(RunFolder.inspect(out).orElseThrow().study()).isEqualTo(study);
    assertThat(Cli.column(out.resolve("summary.csv"), "estimator")).contains("direct");
  }
}
