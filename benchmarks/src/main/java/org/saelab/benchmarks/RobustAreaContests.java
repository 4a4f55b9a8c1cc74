package org.saelab.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** The robust and the measurement-error Fay-Herriot fits, with their MSEs. */
final class RobustAreaContests {
  private static final int COUNTIES = 3143;

  private static final String AS_PRINTED = " --set textbook=yes";

  private RobustAreaContests() {}

  static List<Contest> all(Workbench bench) {
    return List.of(
        againstPeer(bench, "fh-robust", 1000, "fits/s on 1,000 areas, with the pseudo-linear MSE"),
        tenfold(bench, "fh-robust"),
        againstPeer(bench, "fh-me", 200, "fits/s on 200 areas, with the jackknife MSE"),
        tenfold(bench, "fh-me"));
  }

  /** Both sides fit the estimator as it is printed. The peers' dense matrices limit the size. */
  private static Contest againstPeer(Workbench bench, String method, int areas, String unit) {
    return new Contest(
        method,
        unit,
        20,
        round -> rate(bench, method + AS_PRINTED, areas),
        round -> 1 / bench.peer("robust-areas.R", method, file(bench, areas)).figure("seconds"));
  }

  private static Contest tenfold(Workbench bench, String method) {
    return new Contest(
        method + "-tenfold",
        "default fits/s on 31,430 areas, against 3,143",
        Double.NaN,
        round -> rate(bench, method, 10 * COUNTIES),
        round -> rate(bench, method, COUNTIES));
  }

  private static double rate(Workbench bench, String method, int areas) {
    String command = "estimate " + method + " --covariates x --no-report --threads 1";
    return 1 / bench.fitSeconds("", command, file(bench, areas));
  }

  /** Writes areas of which one in twenty is outlying, with a covariate that has an error. */
  private static Path file(Workbench bench, int areas) {
    return bench.file(
        "robust-areas-" + areas + ".csv",
        () -> {
          Random random = new Random(areas);
          StringBuilder text = new StringBuilder("domain,estimate,variance,x,x_variance\n");
          for (int area = 0; area < areas; area++) {
            double sd = 0.6 + 1.4 * random.nextDouble();
            double x = 2 * random.nextGaussian();
            double mean = 10 + x + (area % 20 == 0 ? 5 : 1) * random.nextGaussian();
            double estimate = mean + sd * random.nextGaussian();
            double observed = x + sd / 4 * random.nextGaussian();
            text.append(
                "%s,%s,%s,%s,%s\n".formatted(area + 1, estimate, sd * sd, observed, sd * sd / 16));
          }
          return text.toString();
        });
  }
}
