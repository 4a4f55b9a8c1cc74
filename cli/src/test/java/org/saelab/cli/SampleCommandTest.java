package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleCommandTest {
  @TempDir Path folder;

  private Path frame;

  /** Stratum a has 10 units of size 9, and stratum b has 30 of size 1. */
  @BeforeEach
  void writeFrame() {
    StringBuilder text = new StringBuilder("id,stratum,size\n");
    for (int unit = 0; unit < 40; unit++) {
      text.append(unit).append(unit < 10 ? ",a,9\n" : ",b,1\n");
    }
    frame = Cli.write(folder.resolve("frame.csv"), text.toString());
  }

  private Cli sample(String name, String options) {
    return Cli.call("sample {} --out {} " + options, frame, folder.resolve(name));
  }

  private List<String> drawn(String name, String options, String column) {
    sample(name, options).succeeded();
    return Cli.column(folder.resolve(name), column);
  }

  @ParameterizedTest
  @CsvSource({"'', 8, 8", "--allocation proportional, 2, 6", "--allocation size --size size, 6, 2"})
  void allocationSharesTheSampleAmongStrata(String options, int inA, int inB) {
    List<String> strata =
        drawn("out.csv", "--design srs --n 8 --strata stratum " + options, "stratum");
    assertThat(Collections.frequency(strata, "a")).isEqualTo(inA);
    assertThat(Collections.frequency(strata, "b")).isEqualTo(inB);
  }

  @Test
  void seedDecidesTheSample() {
    assertThat(drawn("default.csv", "--design srs --n 8", "id"))
        .isEqualTo(drawn("one.csv", "--design srs --n 8 --seed 1", "id"))
        .isNotEqualTo(drawn("two.csv", "--design srs --n 8 --seed 2", "id"));
  }

  @Test
  void summaryCountsUnitsStrataAndCertainties() {
    assertThat(sample("pps.csv", "--design sampford --n 20 --size size").succeeded().out())
        .contains("Drew 20 of 40 units, 10 with certainty, into " + folder.resolve("pps.csv"));
    assertThat(sample("srs.csv", "--design srs --n 3 --strata stratum").succeeded().out())
        .contains("Drew 6 of 40 units in 2 strata (n = 3 in each)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--design samford --n 2|Did you mean 'sampford'?",
        "--design srs --n 41|40 units",
        "--design sampford --n 2|--size",
        "--design sampford --n 2 --size siz|'size'",
        "--design srs --n 2 --allocation neyman|'neyman'"
      })
  void badOptionIsNamedAndNothingIsWritten(String options, String named) {
    sample("out.csv", options).isRefused(named);
    assertThat(folder.resolve("out.csv")).doesNotExist();
  }
}
