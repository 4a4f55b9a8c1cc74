package org.saelab.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/**
 * The jackknife MSE of fh-eblup beside emdi's, on one thread. Both sides leave out start-up and
 * reading; saelab's time includes its compiler's warm-up.
 */
final class ResamplingContests {
  private static final int AREAS = 200;
  private static final int MANY_AREAS = 3000;

  private ResamplingContests() {}

  static List<Contest> all(Workbench bench) {
    return List.of(
        new Contest(
            "fh-jackknife",
            "areas/s, of " + AREAS,
            20,
            round -> jackknifeRate(bench, AREAS),
            round -> AREAS / bench.peer("fh-jackknife.R", areas(bench, AREAS)).figure("seconds")),
        new Contest(
            "fh-jackknife-tenfold",
            "areas/s, of 30,000 against a tenth as many",
            Double.NaN,
            round -> jackknifeRate(bench, 10 * MANY_AREAS),
            round -> jackknifeRate(bench, MANY_AREAS)));
  }

  private static double jackknifeRate(Workbench bench, int count) {
    return count
        / bench.fitSeconds(
            "",
            "estimate fh-eblup --covariates x1,x2 --set mse=jackknife --no-report --threads 1",
            areas(bench, count));
  }

  private static Path areas(Workbench bench, int count) {
    return bench.file(
        "jackknife-" + count + ".csv",
        () -> {
          Random random = new Random(1);
          StringBuilder text = new StringBuilder("domain,estimate,variance,x1,x2\n");
          for (int area = 0; area < count; area++) {
            double x1 = random.nextGaussian();
            double x2 = random.nextDouble();
            double variance = Math.exp(0.7 * random.nextGaussian());
            double y = 10 + x1 - 2 * x2 + Math.sqrt(1 + variance) * random.nextGaussian();
            text.append("A" + area + "," + y + "," + variance + "," + x1 + "," + x2 + "\n");
          }
          return text.toString();
        });
  }
}
