package org.saelab.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;
import org.saelab.core.text.Numbers;
import org.saelab.methods.scripts.UntypedColumns;
import org.saelab.methods.scripts.UserFiles;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;
import org.saelab.sampling.DesignKind;
import org.saelab.studies.spi.Parameters;
import org.saelab.studies.spi.SampleDesign;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;
import org.saelab.tables.cells.ReadOptions;

/**
 * Times a user's own estimators and designs beside a built-in one, on one thread.
 *
 * @param target a study or a table; null for the usual one
 * @param against the built-in method or design; null for the usual one
 * @param options further options of the commands run and estimate, such as the covariates
 */
record OwnContests(
    Workbench bench, @Nullable String target, @Nullable String against, List<String> options) {
  private static final int REPLICATES = 16;
  private static final long NANOSECONDS = 1_000_000_000;

  /** Returns the contest in fits a second, and on a table that in effective draws a second too. */
  List<Contest> ofEstimator(String name, Path code) {
    String method = Objects.requireNonNullElse(against, "fh");
    String on = Objects.requireNonNullElse(target, "deviation");
    requireFile(code);
    if (on.contains(".")) {
      requireFile(Path.of(on));
    }
    if (!Files.isRegularFile(Path.of(on)) || on.matches("(?i).*\\.ya?ml")) {
      return List.of(
          new Contest(
              name,
              "fits/s on " + on + ", beside " + method,
              Double.NaN,
              round ->
                  1
                      / inStudy(
                          on,
                          List.of("--estimators", "timed", "--add-estimator", "timed=" + code),
                          "timed",
                          round),
              round -> 1 / inStudy(on, List.of("--estimators", method), method, round)));
    }
    // Both contests read one fit of each side in a round.
    Map<List<?>, JsonNode> fits = new HashMap<>();
    BiFunction<Object, Integer, JsonNode> fit =
        (what, round) ->
            fits.computeIfAbsent(List.of(what, round), unseen -> onFile(on, what, round));
    return List.of(
        new Contest(
            name,
            "fits/s, beside " + method,
            Double.NaN,
            round -> 1 / seconds(fit.apply(code, round)),
            round -> 1 / seconds(fit.apply(method, round))),
        new Contest(
            name + "-ess",
            "least ESS/s, beside " + method,
            Double.NaN,
            round -> drawRate(fit.apply(code, round)),
            round -> drawRate(fit.apply(method, round))));
  }

  private static void requireFile(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new InputException("there is no file " + file + ".");
    }
  }

  private double inStudy(String study, List<String> estimator, String name, int seed) {
    Path out = bench.newFolder();
    List<Object> command =
        new ArrayList<>(
            List.of(
                "run",
                study,
                "--seed",
                seed,
                "--threads",
                1,
                "--no-report",
                "--out",
                out,
                "--baseline",
                name));
    command.addAll(estimator);
    command.addAll(
        options.contains("--replicates") ? List.of() : List.of("--replicates", REPLICATES));
    command.addAll(options);
    bench.saelab("", command);
    Workbench.requireNoFailure(out);
    return Workbench.description(out).at("/timings/seconds_per_fit").path(name).asDouble();
  }

  private JsonNode onFile(String file, Object method, int seed) {
    Path out = bench.newFolder();
    List<Object> command =
        new ArrayList<>(
            List.of(
                "estimate",
                method,
                file,
                "--seed",
                seed,
                "--threads",
                1,
                "--chains",
                1,
                "--no-report",
                "--out",
                out));
    command.addAll(options);
    bench.saelab("", command);
    return Workbench.description(out);
  }

  private static double seconds(JsonNode fit) {
    return fit.path("fit_seconds").asDouble();
  }

  private static double drawRate(JsonNode fit) {
    if (!fit.has("least_ess_bulk")) {
      throw new Contest.Unavailable("a method returns no draws");
    }
    return fit.path("least_ess_bulk").asDouble() / seconds(fit);
  }

  /** The built-in design draws as many units as the user's first sample has. */
  Contest ofDesign(String name, Path code) {
    DesignKind kind =
        Arrays.stream(DesignKind.values())
            .filter(one -> one.toString().equals(Objects.requireNonNullElse(against, "srs")))
            .findFirst()
            .orElseThrow(
                () ->
                    InputException.unknown("design", String.valueOf(against), DesignKind.labels()));
    requireFile(code);
    Sheet frame = frame();
    int[] size = {0};
    IntToDoubleFunction own =
        round -> {
          try (UserFiles files =
              new UserFiles(new UserFiles.Conditions(600, () -> false, warning -> {}))) {
            SampleDesign design = files.design(code).code();
            UniformRandomProvider random = RandomSource.L64_X128_MIX.create((long) round);
            // The first draw also starts the interpreter and sends it the frame.
            Sheet first = design.draw(frame, Parameters.NONE, random);
            requireSample(first, frame.rows());
            size[0] = first.rows();
            long start = System.nanoTime();
            int count = 0;
            for (; System.nanoTime() - start < NANOSECONDS; count++) {
              design.draw(frame, Parameters.NONE, random);
            }
            return count * 1e9 / (System.nanoTime() - start);
          } catch (IllegalStateException e) {
            throw new Contest.Unavailable(String.valueOf(e.getMessage()));
          }
        };
    double[] sizes =
        frame.columns().containsKey("size")
            ? frame.values("size")
            : DoubleStream.generate(() -> 1).limit(frame.rows()).toArray();
    return new Contest(
        name,
        "samples/s, beside " + kind,
        Double.NaN,
        own,
        round ->
            DesignContests.rate(
                kind.of(sizes, size[0]),
                sizes.length,
                RandomSource.L64_X128_MIX.create((long) round)));
  }

  /** What is no sample has no rate, as it may cost far less than one. */
  static void requireSample(Sheet drawn, int units) {
    if (drawn.rows() == 0 || !drawn.columns().keySet().containsAll(List.of("row", "weight"))) {
      throw new Contest.Unavailable("the design must return units, with their row and weight");
    }
    for (double row : drawn.values("row")) {
      if (!(row >= 1 && row <= units && row == Math.rint(row))) {
        throw new Contest.Unavailable(
            "the design drew row %s, but the frame's rows are numbered from 1 to %s"
                .formatted(Numbers.full(row), units));
      }
    }
    if (!Arrays.stream(drawn.values("weight")).allMatch(weight -> weight > 0)) {
      throw new Contest.Unavailable("the design gave a weight that is not positive");
    }
  }

  private Sheet frame() {
    if (target == null) {
      return new Sheet(DesignContests.UNITS)
          .number(
              "size",
              DesignContests.sizes(DesignContests.UNITS, RandomSource.L64_X128_MIX.create(1L)));
    }
    Table table =
        TableReader.of(ReadOptions.DETECT, warning -> {}).read(Path.of(target), List.of());
    Sheet frame = new Sheet(table.rowCount());
    for (int column = 0; column < table.headers().size(); column++) {
      UntypedColumns.add(frame, table.headers().get(column), table, column, warning -> {});
    }
    return frame;
  }
}
