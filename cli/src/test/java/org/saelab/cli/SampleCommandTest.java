package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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

  /** The sizes of the five units add up to 2,000, and those of stratum a to 600. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Total,,2000 |",
        "| Grand total,,2001",
        "| Country X,,2000",
        "Total a,a,600 | Total,b,2000"
      })
  void totalRowIsNoUnit(String first, String last) {
    String units = "u1,a,100\nu2,a,200\nu3,a,300\nu4,b,700\nu5,b,700\n";
    String text =
        "id,stratum,size\n"
            + (first == null ? "" : first + "\n")
            + units
            + (last == null ? "" : last + "\n");
    frame = Cli.write(folder.resolve("totals.csv"), text);
    boolean hasSubtotal = first != null && last != null;

    Cli result =
        sample(
                "out.csv",
                "--design pps-systematic --size size "
                    + (hasSubtotal ? "--n 1 --strata stratum" : "--n 2"))
            .succeeded();

    assertThat(result.err()).contains("left out, as a total");
    assertThat(Cli.rows(folder.resolve("out.csv")))
        .hasSize(2)
        .allSatisfy(
            row ->
                assertThat(Cli.number(row, "size") / Cli.number(row, "probability"))
                    .isCloseTo(
                        hasSubtotal ? ("a".equals(row.get("stratum")) ? 600 : 1400) : 1000,
                        within(1e-6)));
  }

  @Test
  void firmCalledTotalIsAUnitIfItsSizeSaysSo() {
    frame = Cli.write(folder.resolve("firms.csv"), "id,size\nu1,30\nTotal,20\nu2,25\nu3,25\n");
    assertThat(drawn("pps.csv", "--design sampford --size size --n 4", "id")).contains("Total");
    assertThat(drawn("srs.csv", "--design srs --n 4", "id")).contains("Total");

    frame = Cli.write(folder.resolve("summed.csv"), "id,size\nu1,30\nTotal,80\nu2,25\nu3,25\n");
    assertThat(drawn("summed-srs.csv", "--design srs --n 3", "id"))
        .containsExactly("u1", "u2", "u3");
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
