package org.saelab.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.saelab.core.request.Listener;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.table.Sheet;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;
import org.saelab.tables.TableSteps;
import org.saelab.tables.cells.ReadOptions;
import org.saelab.tables.maps.BorderRule;
import org.saelab.tables.maps.Neighbours;

/**
 * The spatial EBLUP with its MSE: beside R's sparse matrices on the counties, and at larger sizes.
 * BYM2 is timed against it.
 */
final class SpatialContests {
  /** With this heap the whole process stays within a quarter of the peer's memory. */
  private static final String SMALL_HEAP = "-Xmx250m";

  private static final String FIT = " --covariates x --no-report --threads 1";

  private SpatialContests() {}

  static List<Contest> all(Workbench bench) {
    return List.of(
        new Contest(
            "fh-spatial",
            "fits/s on the counties, in a 250 MB heap",
            5,
            round -> rate(bench, SMALL_HEAP, "fh-spatial", counties(bench)),
            round ->
                1 / bench.peer("spatial-fh.R", counties(bench), "intercept").figure("seconds")),
        new Contest(
            "fh-spatial-tenfold",
            "fits/s on 30,000 areas in a 2 GB heap, against 3,000",
            Double.NaN,
            round -> rate(bench, "-Xmx2g", "fh-spatial", lattice(bench, 30_000, 1)),
            round -> rate(bench, "-Xmx2g", "fh-spatial", lattice(bench, 3000, 1))),
        new Contest(
            "bym2",
            "fits/s on the counties, against fh-spatial",
            0.1,
            round -> rate(bench, SMALL_HEAP, "bym2", counties(bench)),
            round -> rate(bench, SMALL_HEAP, "fh-spatial", counties(bench))),
        new Contest(
            "bym2-tenfold",
            "fits/s on 30,000 areas in a 2 GB heap, against 3,000",
            Double.NaN,
            round -> rate(bench, "-Xmx2g", "bym2", lattice(bench, 30_000, 1)),
            round -> rate(bench, "-Xmx2g", "bym2", lattice(bench, 3000, 1))),
        Contest.alone(
            "fh-spatio-temporal",
            "fits/s on 3,000 areas × 10 periods in a 2 GB heap",
            Double.NaN,
            round -> rate(bench, "-Xmx2g", "fh-spatio-temporal", lattice(bench, 3000, 10))));
  }

  private static double rate(Workbench bench, String heap, String method, Path folder) {
    return 1
        / bench.fitSeconds(
            heap,
            "estimate " + method + FIT,
            folder.resolve("data.csv"),
            "--neighbours",
            folder.resolve("neighbours.csv"));
  }

  /**
   * Writes the county poverty rates, and the pairs whose counties both have one, as the peer reads
   * them.
   */
  private static Path counties(Workbench bench) {
    Path folder = bench.scratch().resolve("counties");
    if (!Files.exists(folder)) {
      TableReader reader = TableReader.of(ReadOptions.DETECT, warning -> {});
      Table table =
          reader
              .with(
                  TableSteps.NONE
                      .derive("estimate=pov_count/pop_2023")
                      .derive("variance=(pov_se/pop_2023)^2")
                      .derive("x=snap_2022/pop_2023")
                      .where("!missing(x)"))
              .readMain(
                  bench.input("data/acs-county-poverty/acs_county_poverty_2023.csv"), List.of());
      List<String> codes =
          IntStream.range(0, table.rowCount())
              .mapToObj(row -> table.text(row, table.column("fips")))
              .toList();
      Sheet data = new Sheet(codes.size()).text("domain", codes::get);
      List.of("estimate", "variance", "x")
          .forEach(column -> data.number(column, table.numbers(table.column(column))));
      write(
          folder,
          data,
          Neighbours.read(
              bench.input("data/us-counties/neighbours.csv"), BorderRule.USUAL, codes, reader));
    }
    return folder;
  }

  /** Writes one replicate of the built-in generator. */
  private static Path lattice(Workbench bench, int areas, int periods) {
    Path folder = bench.scratch().resolve("lattice-" + areas + "-" + periods);
    if (!Files.exists(folder)) {
      Path run = bench.newFolder();
      RunRequest request =
          RunRequest.of("custom")
              .set("generator", "area-level")
              .set("domains", String.valueOf(areas))
              .set("rho_space", "0.6")
              .estimators(List.of("direct"))
              .replicates(1)
              .export(1)
              .report(false)
              .out(run);
      Studies.run(
          periods > 1
              ? request.set("periods", String.valueOf(periods)).set("rho_time", "0.5")
              : request,
          Listener.SILENT);
      Table table =
          TableReader.of(ReadOptions.DETECT, warning -> {})
              .read(run.resolve("replicate-1/areas.csv"), List.of());
      Sheet data = new Sheet(table.rowCount());
      table.headers().forEach(header -> data.number(header, table.numbers(table.column(header))));
      write(
          folder,
          data,
          Neighbours.lattice(IntStream.rangeClosed(1, areas).mapToObj(String::valueOf).toList()));
    }
    return folder;
  }

  private static void write(Path folder, Sheet data, Neighbours neighbours) {
    AtomicFiles.csv(folder.resolve("data.csv"), data);
    AtomicFiles.csv(folder.resolve("neighbours.csv"), neighbours.pairs());
  }
}
