package org.saelab.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.saelab.results.folder.AtomicFiles;

/**
 * The logistic mixed model beside lme4's glmer, on one thread. Both sides fit the same model with
 * the same points of quadrature, and make the plug-in prediction. Both leave out start-up and
 * reading; saelab's time includes its compiler's warm-up and its MSEs, which glmer lacks.
 */
final class LogisticContests {
  private static final int DOMAINS = 2000;
  private static final int SAMPLED_IN_A_DOMAIN = 50;
  private static final int UNITS_IN_A_DOMAIN = 100;
  private static final int REPLICATES = 200;

  /** Each of glmer's replicates takes as long as any other, so it makes fewer. */
  private static final int PEER_REPLICATES = 20;

  private static final String REFERENCE = "reference/rivals/logistic";

  private LogisticContests() {}

  static List<Contest> all(Workbench bench) {
    return List.of(
        new Contest(
            "logistic",
            "fits/s, 100,000 units, 25 points",
            20,
            round -> 1 / seconds(bench, survey(bench, DOMAINS), ""),
            round -> 1 / bench.peer("logistic.R", survey(bench, DOMAINS), 25, 0).figure("seconds")),
        new Contest(
            "logistic-bootstrap",
            "replicates/s, 624 units, Laplace",
            20,
            round ->
                REPLICATES
                    / seconds(
                        bench,
                        bench.input(REFERENCE),
                        " --set points=1 --set bootstrap=" + REPLICATES),
            round ->
                PEER_REPLICATES
                    / bench
                        .peer("logistic.R", bench.input(REFERENCE), 1, PEER_REPLICATES)
                        .figure("seconds")),
        new Contest(
            "logistic-tenfold",
            "units/s, against a tenth as many",
            Double.NaN,
            round -> 10 / seconds(bench, survey(bench, 5 * DOMAINS), ""),
            round -> 1 / seconds(bench, survey(bench, DOMAINS / 2), "")));
  }

  private static double seconds(Workbench bench, Path data, String options) {
    return bench.fitSeconds(
        "",
        "estimate logistic --covariates x1,x2 --set predictor=plug-in --no-report --threads 1"
            + options,
        data.resolve("sample.csv"),
        "--population",
        data.resolve("population.csv"));
  }

  /** Returns a folder with a sample and its population, which are written when first asked for. */
  private static Path survey(Workbench bench, int domains) {
    Path folder = bench.scratch().resolve("logistic-" + domains);
    if (Files.exists(folder)) {
      return folder;
    }
    Random random = new Random(1);
    StringBuilder sample = new StringBuilder("id,domain,x1,x2,y\n");
    StringBuilder population = new StringBuilder("id,domain,x1,x2\n");
    for (int domain = 0; domain < domains; domain++) {
      double effect = 0.7 * random.nextGaussian();
      for (int unit = 0; unit < UNITS_IN_A_DOMAIN; unit++) {
        double x1 = random.nextInt(10_000) / 1000.0;
        int x2 = random.nextInt(2);
        String row = (domain * UNITS_IN_A_DOMAIN + unit) + "," + domain + "," + x1 + "," + x2;
        population.append(row).append('\n');
        if (unit < SAMPLED_IN_A_DOMAIN) {
          double rate = 1 / (1 + Math.exp(2.5 - 0.2 * x1 - x2 - effect));
          sample.append(row).append(random.nextDouble() < rate ? ",1\n" : ",0\n");
        }
      }
    }
    AtomicFiles.text(folder.resolve("sample.csv"), out -> out.append(sample));
    AtomicFiles.text(folder.resolve("population.csv"), out -> out.append(population));
    return folder;
  }
}
