package org.saelab.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.studies.fit.FitRequest;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/** Unsampled domains with the same covariates share the error of β, and nothing else. */
class UnsampledRegionTest {
  private static final int SAMPLED = 100;
  private static final int IN_REGION = 25;

  @TempDir Path folder;

  /**
   * With sampling errors far below τ, each has the variance τ² (1 + 1/100), and the mean of 25 has
   * τ² (1/25 + 1/100). Past 20,000 such domains fh-pooled keeps no draws of them.
   */
  @ParameterizedTest
  @CsvSource({
    "fh-eblup, 25",
    "fh-vb, 25",
    "fh-multivariate, 25",
    "fh-pooled, 25",
    "fh-pooled, 20001"
  })
  void theirMeanHasTheErrorOfBetaAndAShareOfTheirOwn(String method, int unsampled) {
    boolean hasTwo = method.equals("fh-multivariate");
    StringBuilder text = new StringBuilder("domain,region,units,n,");
    text.append(
        hasTwo
            ? "estimate_a,variance_a,estimate_b,variance_b,covariance_a_b"
            : "estimate,variance,b,c,d");
    Random random = new Random(1);
    for (int d = 0; d < SAMPLED + unsampled; d++) {
      String region = d >= SAMPLED && d < SAMPLED + IN_REGION ? "unsampled" : "other";
      text.append("\n" + d + "," + region + ",1000,");
      text.append(
          d < SAMPLED
              ? "50,%s,1,%s,1,0"
                  .formatted(100 + 8 * random.nextGaussian(), 100 + 8 * random.nextGaussian())
              : ",,,,,");
    }
    Path file = Fixtures.write(folder.resolve("areas.csv"), text + "\n");
    Path out = folder.resolve("fit");
    FitRequest.of(method, file, out).aggregate(List.of("region")).report(false).run(any -> {});

    Map<String, String> domain =
        Rows.where(Rows.read(out.resolve("estimates.csv")), "domain", "" + SAMPLED).get(0);
    Map<String, String> region =
        Rows.where(Rows.read(out.resolve("aggregates.csv")), "domain", "unsampled").get(0);
    // Each of the two sds rests on at least 400 draws, so their ratio has an error of up to 5%.
    assertThat(Rows.number(region, "sd") / Rows.number(domain, "sd"))
        .isCloseTo(Math.sqrt((1.0 / IN_REGION + 1.0 / SAMPLED) / 1.01), withinPercentage(15));
  }
}
