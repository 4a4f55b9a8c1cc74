package org.saelab.studies.survey;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.studies.RunRequest;
import org.saelab.studies.api.Lab;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/**
 * The verdicts of compare on files whose variances come from 3 to 12 units. The property
 * saelab.sets gives the number of files, and saelab.rival another rival.
 */
class CompareVerdictTest {
  private static final int FILES = Integer.getInteger("saelab.sets", 30);

  @TempDir Path folder;

  private final ContinuousSampler normal =
      ZigguratSampler.NormalizedGaussian.of(RandomSource.L64_X128_MIX.create(1L));

  private Path file(int number, boolean isSkewed) {
    StringBuilder text = new StringBuilder("domain,estimate,variance,n,x\n");
    for (int d = 0; d < 50; d++) {
      double x = normal.sample();
      double mean = x + normal.sample();
      double[] units =
          normal
              .samples(3 + d % 10)
              .map(e -> isSkewed ? Math.exp(3 + 0.25 * mean + 0.8 * e) : 10 + mean + 2 * e)
              .toArray();
      double variance = StatUtils.variance(units) / units.length;
      text.append(
          "d%s,%s,%s,%s,%s\n".formatted(d, StatUtils.mean(units), variance, units.length, x));
    }
    return Fixtures.write(folder.resolve(number + ".csv"), text.toString());
  }

  /** Counts the files in which the rival is called better or worse than fh-eblup. */
  private Map<String, Integer> verdicts(String rival, boolean isSkewed, String key, String value) {
    int better = 0;
    int worse = 0;
    for (int number = 0; number < FILES; number++) {
      Path out = folder.resolve("run" + number);
      Lab.run(
          RunRequest.of("compare")
              .set("data", file(number, isSkewed).toString())
              .set("covariates", "x")
              .addEstimator("rival", rival)
              .set("rival." + key, value)
              .estimators(List.of("fh-eblup", "rival"))
              .baseline("fh-eblup")
              .threads(1)
              .report(false)
              .out(out));
      String verdict = Rows.read(out.resolve("pairs.csv")).get(0).get("verdict");
      better += verdict.equals("better") ? 1 : 0;
      worse += verdict.equals("worse") ? 1 : 0;
    }
    Map<String, Integer> counts = Map.of("better", better, "worse", worse);
    if (System.getProperty("saelab.sets") != null) {
      System.out.println(
          rival + " with " + key + "=" + value + " in " + FILES + " files: " + counts);
    }
    return counts;
  }

  /** The units have one variance, so smoothing wholly is as good as the default. */
  @Test
  void equalMethodsAreSeldomToldApart() {
    Map<String, Integer> counts =
        verdicts(System.getProperty("saelab.rival", "fh-eblup"), false, "variances", "smoothed");
    double most = 0.05 * FILES + 2 * Math.sqrt(0.05 * 0.95 * FILES);
    assertThat((double) counts.get("better") + counts.get("worse")).isLessThan(most);
  }

  @Test
  void trustInSkewedVariancesIsFoundToBeWorse() {
    Map<String, Integer> counts = verdicts("fh-eblup", true, "textbook", "yes");
    assertThat(counts.get("better")).isZero();
    assertThat(counts.get("worse")).isGreaterThan(FILES / 4);
  }
}
