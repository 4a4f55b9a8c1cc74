package org.saelab.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.results.table.Sheet;
import org.saelab.studies.fit.FitRequest;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Refusals;

class PooledFileTest {
  private static final double UNIT_SD = 0.25;
  private static final int OCCUPATIONS = 20;

  @TempDir Path folder;

  private final List<String> warnings = new ArrayList<>();
  private final List<Double> truth = new ArrayList<>();

  /** Means of one to four lognormal units, with the variances that replicate weights would give. */
  private Path write(int sampled, int unsampled, String sizeHeader) {
    Random random = new Random(1);
    double[] effects = random.doubles(OCCUPATIONS, -0.5, 0.5).toArray();
    StringBuilder text = new StringBuilder("domain,job,x,estimate,variance," + sizeHeader + "\n");
    truth.clear();
    for (int d = 0; d < sampled + unsampled; d++) {
      double mean =
          Math.exp(3 + effects[d % OCCUPATIONS] + 0.1 * (d % 7) + 0.15 * random.nextGaussian());
      int n = 1 + random.nextInt(4);
      double[] y =
          DoubleStream.generate(
                  () -> mean * Math.exp(UNIT_SD * (random.nextGaussian() - UNIT_SD / 2)))
              .limit(n)
              .toArray();
      String direct =
          Scaling.mean(y)
              + ","
              + (n > 1 ? Scaling.meanSquare(y, Scaling.mean(y)) / n : "")
              + ","
              + n;
      text.append(
          "d%s,job %s,%s,%s\n".formatted(d, d % OCCUPATIONS, d % 7, d < sampled ? direct : ",,"));
      truth.add(mean);
    }
    return Fixtures.write(folder.resolve("means-" + unsampled + ".csv"), text.toString());
  }

  private FitRequest request(Path file) {
    return FitRequest.of("fh-pooled", file, folder.resolve("fit-" + file.getFileName()))
        .covariates("x")
        .set("random_effect", "job")
        .chains(2)
        .report(false);
  }

  /** Over 600 domains a coverage of .95 has a binomial error of .009, and about as much from τ. */
  @ParameterizedTest
  @ValueSource(ints = {600, 21_000})
  void intervalsCoverInSampledAndUnsampledRowsWhetherThoseAreDrawnOrNot(int unsampled) {
    int sampled = 1200;
    Sheet fit = request(write(sampled, unsampled, "n_eff")).run(warnings::add).table("estimates");
    double[] lower = fit.values("lower");
    double[] upper = fit.values("upper");
    IntPredicate covers = row -> lower[row] < truth.get(row) && truth.get(row) < upper[row];
    assertThat(IntStream.range(0, sampled).filter(covers).count() / (double) sampled)
        .isCloseTo(0.95, within(0.04));
    assertThat(IntStream.range(sampled, fit.rows()).filter(covers).count() / (double) unsampled)
        .isCloseTo(0.95, within(0.04));
    assertThat(IntStream.range(0, fit.rows()))
        .allMatch(row -> fit.cell(row, "sampled").equals(String.valueOf(row < sampled)));
    assertThat(warnings.toString().contains("lognormal")).isEqualTo(unsampled > 20_000);
  }

  @Test
  void theSampleSizeStandsInWithAWarning() {
    request(write(60, 0, "n")).run(warnings::add);
    assertThat(warnings).anyMatch(warning -> warning.contains("no column 'n_eff'"));
  }

  @Test
  void aLevelWithoutASampleIsPredictedAndNamed() throws IOException {
    Path file = write(60, 0, "n_eff");
    Fixtures.write(file, Files.readString(file) + "new,new job,1,,,\nold,job 1,1,,,\n");
    double[] sds = request(file).run(warnings::add).table("estimates").values("sd");
    assertThat(warnings)
        .anyMatch(
            warning -> warning.contains("1 of the 21 levels") && warning.contains("'new job'"));
    assertThat(sds[60]).isGreaterThan(sds[61]);
  }

  @Test
  void badInputIsRefusedWithItsCause() throws IOException {
    Refusals.assertRefused(() -> request(write(60, 0, "size")).run(warnings::add), "n_eff");
    Path file = write(60, 0, "n_eff");
    Refusals.assertRefused(
        () -> request(file).set("random_effect", "jbo").run(warnings::add), "jbo", "job");
    Refusals.assertRefused(
        () -> request(file).set("random_effect", "domain").run(warnings::add),
        "a level for each sampled row");
    String text = Files.readString(file);
    Fixtures.write(file, text + "late,job 1,1,-4,1,2\n");
    Refusals.assertRefused(() -> request(file).run(warnings::add), "row 62", "not positive");
    Fixtures.write(file, text + "late,job 1,1,4,1,\n");
    Refusals.assertRefused(() -> request(file).run(warnings::add), "row 62", "n_eff");
    Fixtures.write(file, text.replace(",,1\n", ",0.5,1\n"));
    Refusals.assertRefused(() -> request(file).run(warnings::add), "smoothed", "--smooth-by");
    Fixtures.write(file, text);
    Refusals.assertRefused(() -> request(file).column("n", "x").run(warnings::add), "is above n");
  }
}
