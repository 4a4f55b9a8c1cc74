package org.saelab.analysis.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.analysis.Baselines;
import org.saelab.analysis.JobCall;
import org.saelab.testing.Fixtures;

/** The variances of files that a balanced or well-spread design drew. */
class BalancedFilesTest {
  /** The last row is a certainty, c is a + b, and k is constant. */
  private static final String SAMPLE =
      """
      y,p,a,b,c,k,h,gap
      3,0.1,1,8,9,1,A,1
      7,0.2,4,3,7,1,A,2
      4,0.15,2,5,7,1,A,
      12,0.4,9,1,10,1,A,4
      9,0.3,5,9,14,1,A,5
      15,0.5,11,4,15,1,A,6
      6,0.25,3.5,2,5.5,1,A,7
      11,0.35,6.5,7,13.5,1,B,8
      90,1,70,3,73,1,A,9
      """;

  @TempDir Path folder;
  private int calls;

  private JobCall call(String options) {
    return JobCall.of(
        "direct {} --y y " + options + " --out {}",
        Fixtures.write(folder.resolve("s.csv"), SAMPLE),
        folder.resolve("out" + ++calls));
  }

  private double se(String options) {
    call("--probability p " + options).succeeded();
    return Double.parseDouble(
        Baselines.column(folder.resolve("out" + calls + "/estimates.csv"), "se").get(0));
  }

  /** The figures are from R 4.2.2: a weighted lm, and vsb of BalancedSampling 2.0.6 with k = 1. */
  @ParameterizedTest
  @CsvSource({"cube, 5.22177779073", "local-pivotal, 12.779616352"})
  void theTextbookAgreesWithR(String kind, double expected) {
    assertThat(se("--statistic total --set textbook=yes --balance a,b --variance " + kind))
        .isCloseTo(expected, within(1e-8));
  }

  @Test
  void sizesConstantsAndTheOrderOfTheColumnsChangeNothing() {
    String options = "--statistic mean --variance ";
    assertThat(se(options + "cube --balance b,p,a"))
        .isCloseTo(se(options + "cube --balance a,b"), within(1e-8));
    assertThat(se(options + "local-pivotal --balance b,k,a"))
        .isCloseTo(se(options + "local-pivotal --balance a,b"), within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cube", "local-pivotal"})
  void aLoneUnitFollowsItsPolicy(String kind) {
    String options = "--statistic total --strata h --balance a --variance " + kind + " --lone-psu ";
    double without = Math.pow(se(options + "certain"), 2);
    assertThat(Math.pow(se(options + "adjust"), 2))
        .isCloseTo(without + Math.pow(11 / 0.35, 2), within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--probability p --variance cube --balance a,b,c | 'c' is a linear combination",
        "--probability p --variance cube --balance gap | the balancing value is missing",
        "--probability p --variance cube | needs --balance",
        "--probability p --balance a | --balance goes with",
        "--weight k --variance local-pivotal --balance a | needs --probability",
        "--probability p --psu h --variance cube --balance a | in one stage"
      },
      quoteCharacter = '"')
  void badInputGetsItsCause(String options, String cause) {
    call("--statistic total " + options).isRefused(cause);
  }
}
