package org.saelab.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.saelab.results.folder.AtomicFiles;

/**
 * The direct command on a file shaped like the ACS microdata: 100 columns, 80 of them replicate
 * weights.
 */
final class SurveyFileContests {
  private static final int ROWS = 3_000_000;
  private static final int DOMAINS = 2400;
  private static final int REPLICATES = 80;
  private static final int UNUSED_COLUMNS = 17;
  private static final int THREADS = 2;

  /** The factors of successive-difference replication, 1 ± √½ or 1, in their usual shares. */
  private static final double[] FACTORS = {1 - Math.sqrt(0.5), 1, 1, 1 + Math.sqrt(0.5)};

  private SurveyFileContests() {}

  static List<Contest> all(Workbench bench) {
    return List.of(
        new Contest(
            "direct-large",
            "rows/s in a 1 GB heap",
            2,
            round -> ours(bench, ROWS),
            round ->
                ROWS
                    / bench
                        .peer(
                            "fread.R",
                            survey(bench, ROWS),
                            THREADS,
                            bench.scratch().resolve("fread.csv"))
                        .seconds()),
        new Contest(
            "direct-tenfold",
            "rows/s in a 1 GB heap, against a tenth as many",
            Double.NaN,
            round -> ours(bench, 10 * ROWS),
            round -> ours(bench, ROWS)));
  }

  private static double ours(Workbench bench, int rows) {
    List<Object> command =
        new ArrayList<>(
            List.of(
                "direct", survey(bench, rows), "--out", bench.newFolder(), "--threads", THREADS));
    command.addAll(
        List.of(
            "--y y --weight w --statistic mean --domain domain --replicate-weights rep* --variance sdr"
                .split(" ")));
    return rows / bench.saelab("-Xmx1g", command).seconds();
  }

  private static Path survey(Workbench bench, int rows) {
    Path file = bench.scratch().resolve("survey-" + rows + ".csv");
    if (!Files.exists(file)) {
      UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);
      AtomicFiles.text(
          file,
          out -> {
            out.write(
                "domain,y,w"
                    + numbered(",other", UNUSED_COLUMNS)
                    + numbered(",rep", REPLICATES)
                    + "\n");
            for (int row = 0; row < rows; row++) {
              out.write(row(random));
            }
          });
    }
    return file;
  }

  private static String numbered(String stem, int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(number -> stem + number)
        .collect(Collectors.joining());
  }

  private static String row(UniformRandomProvider random) {
    int weight = random.nextInt(5, 300);
    StringBuilder row = new StringBuilder();
    row.append(random.nextInt(DOMAINS))
        .append(',')
        .append(random.nextInt(10_000_000) / 100.0)
        .append(',')
        .append(weight);
    for (int column = 0; column < UNUSED_COLUMNS; column++) {
      row.append(',').append(random.nextInt(1000));
    }
    for (int r = 0; r < REPLICATES; r++) {
      row.append(',').append(Math.round(weight * FACTORS[random.nextInt(FACTORS.length)]));
    }
    return row.append('\n').toString();
  }
}
