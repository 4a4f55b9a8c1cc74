package org.saelab.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.saelab.results.folder.AtomicFiles;

/**
 * The unit-level estimators beside vectorised R, on one thread. Both sides leave out start-up and
 * reading; saelab's time includes its compiler's warm-up.
 */
final class UnitLevelContests {
  private static final String STUDY = "reference/baselines/molina-rao";

  /** The replicates of the peers' bootstraps. */
  private static final int LINEAR_REPLICATES = 200;

  private static final int POVERTY_REPLICATES = 50;
  private static final int CENSUS_DOMAINS = 1000;
  private static final int SAMPLED_IN_A_DOMAIN = 20;
  private static final int DOMAINS_IN_A_REGION = 50;
  private static final int UNITS_IN_A_VILLAGE = 100;
  private static final int SAMPLED_IN_A_VILLAGE = 5;
  private static final String POVERTY = "--indicators headcount,poverty_gap";

  private UnitLevelContests() {}

  static List<Contest> all(Workbench bench) {
    IntToDoubleFunction linearPeer =
        round ->
            LINEAR_REPLICATES / bench.peer("nested-error.R", bench.input(STUDY)).figure("seconds");
    IntToDoubleFunction povertyPeer =
        round -> POVERTY_REPLICATES / bench.peer("ebp.R", bench.input(STUDY)).figure("seconds");
    return List.of(
        new Contest(
            "bhf-bootstrap",
            "replicates/s, B = 10,000",
            20,
            round -> bootstrapRate(bench, "bhf", 10_000),
            linearPeer),
        new Contest(
            "bhf-bootstrap-short",
            "replicates/s, B = 200",
            20,
            round -> bootstrapRate(bench, "bhf", LINEAR_REPLICATES),
            linearPeer),
        new Contest(
            "ebp-bootstrap",
            "replicates/s, B = 50",
            8,
            round -> bootstrapRate(bench, "ebp --set line=12", POVERTY_REPLICATES),
            povertyPeer),
        new Contest(
            "ebp-bootstrap-long",
            "replicates/s, B = 200",
            8,
            round -> bootstrapRate(bench, "ebp --set line=12", 200),
            povertyPeer),
        new Contest(
            "raking",
            "calibrations/s",
            20,
            round -> rakingRate(bench),
            round -> 1 / bench.peer("raking.R").figure("seconds")),
        new Contest(
            "census-tenfold",
            "units/s in a 2 GB heap, against a tenth as many",
            Double.NaN,
            round -> censusRate(bench, 10_000_000, POVERTY),
            round -> censusRate(bench, 1_000_000, POVERTY)),
        new Contest(
            "census-levels",
            "units/s with weights, villages and regions, against textbook=yes",
            0.5,
            round -> censusRate(bench, 10_000_000, "--weight w --psu village --aggregate region"),
            round -> censusRate(bench, 10_000_000, "--set textbook=yes")));
  }

  private static double bootstrapRate(Workbench bench, String method, int replicates) {
    Path data = bench.input(STUDY);
    return replicates
        / bench.fitSeconds(
            "",
            "estimate "
                + method
                + " --covariates x1,x2 --no-report --threads 1 --set bootstrap="
                + replicates,
            data.resolve("sample.csv"),
            "--population",
            data.resolve("population.csv"));
  }

  private static double rakingRate(Workbench bench) {
    Path data = bench.scratch().resolve("raking");
    if (!Files.exists(data)) {
      bench.peer("raking.R", data);
    }
    return 1
        / bench.fitSeconds(
            "",
            "direct --y y --weight weight --strata stratum --domain domain --statistic total"
                + " --calibration raking --threads 1",
            data.resolve("sample.csv"),
            "--calibrate",
            data.resolve("totals.csv"));
  }

  /**
   * The whole command, on all cores. A continuous covariate makes every unit a pattern of its own.
   */
  private static double censusRate(Workbench bench, int units, String options) {
    Path census = bench.scratch().resolve("census-" + units + ".csv");
    Path sample = bench.scratch().resolve("sample-" + units + ".csv");
    if (!Files.exists(census)) {
      writeCensus(census, sample, units);
    }
    List<Object> command =
        new ArrayList<>(
            List.of("estimate", "ebp", sample, "--population", census, "--out", bench.newFolder()));
    command.addAll(
        List.of(
            ("--covariates x1,x2 --set line=12 --set bootstrap=200 --no-report " + options)
                .split(" ")));
    return units / bench.saelab("-Xmx2g", command).seconds();
  }

  private static void writeCensus(Path census, Path sample, int units) {
    Random random = new Random(1);
    StringBuilder sampled = new StringBuilder("id,domain,region,village,x1,x2,w,y\n");
    int size = units / CENSUS_DOMAINS;
    AtomicFiles.text(
        census,
        out -> {
          out.write("id,domain,region,village,x1,x2\n");
          for (int domain = 0; domain < CENSUS_DOMAINS; domain++) {
            double effect = 0.15 * random.nextGaussian();
            double shared = effect;
            for (int unit = 0; unit < size; unit++) {
              if (unit % UNITS_IN_A_VILLAGE == 0) {
                shared = effect + 0.15 * random.nextGaussian();
              }
              double x1 = random.nextInt(1_000_000) / 1000.0;
              int x2 = random.nextInt(2);
              int id = domain * size + unit;
              String places =
                  domain + "," + domain / DOMAINS_IN_A_REGION + "," + id / UNITS_IN_A_VILLAGE;
              String row = id + "," + places + "," + x1 + "," + x2;
              out.write(row + "\n");
              if (unit / UNITS_IN_A_VILLAGE < SAMPLED_IN_A_DOMAIN / SAMPLED_IN_A_VILLAGE
                  && unit % UNITS_IN_A_VILLAGE < SAMPLED_IN_A_VILLAGE) {
                double error = 0.5 * random.nextGaussian();
                double weight = Math.exp(0.3 * error) * size / SAMPLED_IN_A_DOMAIN;
                double y = Math.exp(2.5 + x1 / 1000 - 0.2 * x2 + shared + error);
                sampled.append(row + "," + weight + "," + y + "\n");
              }
            }
          }
        });
    AtomicFiles.text(sample, out -> out.write(sampled.toString()));
  }
}
