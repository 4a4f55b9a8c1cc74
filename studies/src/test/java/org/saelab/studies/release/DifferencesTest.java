package org.saelab.studies.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.core.request.Listener;
import org.saelab.estimators.Estimates;
import org.saelab.methods.ForwardingMethod;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;

/** The comparison with the release must pass what may change, and nothing else. */
class DifferencesTest {
  @TempDir Path scratch;

  @ParameterizedTest
  @ValueSource(strings = {"runs/deviation", "runs/jolts", "runs/aspep-bayes"})
  void otherDrawsOfAStudyPassOnlyWhenListed(String folder) throws IOException {
    Path released = releasedFigures(folder);
    Path now = Studies.run(releasedRequest(folder), Listener.SILENT).folder();
    assertThat(Differences.ofRun(released, now, ChangedDraws.MCMC)).isEmpty();
    assertThat(Differences.ofRun(released, now, Set.of())).isNotEmpty();
  }

  @Test
  void shiftOfHalfAPosteriorSdIsFoundInEachEstimatorOfAStudy() throws IOException {
    List<String> estimators = List.of("fh", "fh-v", "fhs", "fhsc");
    RunRequest request = releasedRequest("runs/deviation");
    for (String estimator : estimators) {
      request.addMethod(new ShiftedByHalfAnSd(Methods.catalogue().named(estimator)));
    }
    Path now = Studies.run(request, Listener.SILENT).folder();
    List<String> found =
        Differences.ofRun(releasedFigures("runs/deviation"), now, ChangedDraws.MCMC);
    for (String estimator : estimators) {
      assertThat(found)
          .anyMatch(line -> line.matches("summary.csv .*, " + estimator + ", .*bias.*away"));
    }
  }

  @Test
  void listingTheChainsDoesNotExcuseAnotherEstimator() throws IOException {
    Path released = releasedFigures("runs/deviation");
    Path now = Release.FIRST.unpack("runs/deviation", scratch.resolve("now"));
    changeFirstRow(now, "summary.csv", "value", row -> Csv.number(row, "value") * (1 + 1e-8));
    assertThat(Differences.ofRun(released, now, ChangedDraws.MCMC))
        .singleElement()
        .asString()
        .contains("direct");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fits/fhsc", "fits/mfh", "fits/fh-multivariate", "fits/cs"})
  void otherDrawsOfAFitPassOnlyWhenListed(String folder) throws IOException {
    Path released = Release.FIRST.unpack(folder, scratch.resolve("released"));
    Path now = fitWithOtherSeed(folder);
    assertThat(Differences.ofFit(released, now, true)).isEmpty();
    assertThat(Differences.ofFit(released, now, false)).isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"estimates.csv", "parameters.csv"})
  void shiftOfAThirdOfAPosteriorSdIsFoundInOneRowOfAFit(String file) throws IOException {
    Path released = Release.FIRST.unpack("fits/fhsc", scratch.resolve("released"));
    Path now = fitWithOtherSeed("fits/fhsc");
    changeFirstRow(
        now, file, "estimate", row -> Csv.number(row, "estimate") + Csv.number(row, "sd") / 3);
    assertThat(Differences.ofFit(released, now, true)).singleElement().asString().startsWith(file);
  }

  @Test
  void lostFileColumnAndRowAreEachFound() throws IOException {
    Path released = Release.FIRST.unpack("fits/fhsc", scratch.resolve("released"));
    Path now = Release.FIRST.unpack("fits/fhsc", scratch.resolve("now"));
    Files.delete(now.resolve("clusters.csv"));
    Path estimates = now.resolve("estimates.csv");
    Files.writeString(estimates, Files.readString(estimates).replace("lower,upper", "upper,lower"));
    Path parameters = now.resolve("parameters.csv");
    Files.write(parameters, Files.readAllLines(parameters).subList(0, 2));
    assertThat(Differences.ofFit(released, now, true))
        .map(line -> line.split(" ")[0])
        .containsExactly("clusters.csv", "estimates.csv", "parameters.csv");
  }

  @Test
  void everyChainIsComparedByDistributionOnAnotherArchitecture() {
    assertThat(ChangedDraws.on("amd64", Set.of("cs"))).containsExactly("cs");
    assertThat(ChangedDraws.on("aarch64", Set.of("cs"))).isEqualTo(ChangedDraws.MCMC);
  }

  @Test
  void estimatorWithoutChainsCannotBeListed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ChangedDraws.on("amd64", Set.of("fh-eblup")))
        .withMessageContaining("fh-eblup");
  }

  /**
   * Returns a folder of the first release, whose chains had other variates, with its figures alone.
   */
  private Path releasedFigures(String folder) throws IOException {
    Path released = Release.FIRST.unpack(folder, scratch.resolve("released"));
    for (String name : Release.files(released)) {
      if (!name.matches("(summary|domains|pairs|failures)\\.csv")) {
        Files.delete(released.resolve(name));
      }
    }
    return released;
  }

  private RunRequest releasedRequest(String folder) throws IOException {
    return Release.FIRST.command(folder).run(scratch.resolve("now"));
  }

  private Path fitWithOtherSeed(String folder) throws IOException {
    return Release.FIRST
        .command(folder)
        .fit(scratch.resolve("now"))
        .seed(99)
        .set("textbook", "yes")
        .run(warning -> {})
        .folder();
  }

  private static final class ShiftedByHalfAnSd extends ForwardingMethod {
    ShiftedByHalfAnSd(SmallAreaMethod method) {
      super(method);
    }

    @Override
    public Fit fit(Problem problem, FitContext context) {
      Estimates fit = super.fit(problem, context).estimates();
      double[] shifted = fit.values().clone();
      for (int row = 0; row < shifted.length; row++) {
        shifted[row] += fit.column(Estimates.SD)[row] / 2;
      }
      return Fit.of(new Estimates(shifted, fit.columns(), fit.shortfall()));
    }
  }

  private static void changeFirstRow(
      Path folder, String name, String column, ToDoubleFunction<CSVRecord> change)
      throws IOException {
    Csv file = Csv.read(folder, name);
    CSVRecord first = file.rows().get(0);
    List<String> cells = new ArrayList<>(first.toList());
    cells.set(file.columns().indexOf(column), String.valueOf(change.applyAsDouble(first)));
    List<String> lines = new ArrayList<>(Files.readAllLines(folder.resolve(name)));
    lines.set(1, CSVFormat.DEFAULT.format(cells.toArray()));
    Files.write(folder.resolve(name), lines);
  }
}
