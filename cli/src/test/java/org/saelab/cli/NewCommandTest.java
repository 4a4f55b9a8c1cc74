package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NewCommandTest {
  @TempDir Path folder;

  private Path study(String language) {
    assumeInstalled(
        language.equals("r") ? "Rscript" : language.equals("python") ? "python3" : "java");
    Cli.ok("new {} --language {}", folder.resolve("mine"), language);
    return folder.resolve("mine/study.yaml");
  }

  private static void assumeInstalled(String program) {
    assumeTrue(
        program.equals("java")
            || Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(place -> Files.isExecutable(Path.of(place, program))),
        program + " is not installed");
  }

  private Cli run(Path study, String out, String options) {
    return Cli.call("run {} --no-report --out {} " + options, study, folder.resolve(out));
  }

  @ParameterizedTest
  @ValueSource(strings = {"r", "python", "java"})
  void studyRunsUntouchedAndGivesTheSameBytesWhenContinuedOnOtherThreads(String language)
      throws IOException {
    Path study = study(language);

    Cli.ok("run {} --out {} --threads 2 --save-estimates", study, folder.resolve("whole"));
    assertThat(run(study, "parts", "--replicates 13 --threads 1").code()).isZero();
    assertThat(run(study, "parts", "--threads 3 --save-estimates").code()).isZero();

    assertThat(folder.resolve("whole/report.html")).exists();
    assertThat(Files.readAllLines(folder.resolve("whole/failures.csv"))).hasSize(1);
    assertThat(Cli.column(folder.resolve("whole/summary.csv"), "variable"))
        .containsOnly("mean", "share-above-12");
    for (String file : List.of("summary.csv", "pairs.csv", "estimates.csv")) {
      assertThat(folder.resolve("parts").resolve(file))
          .hasSameBinaryContentAs(folder.resolve("whole").resolve(file));
    }
  }

  @Test
  void folderWithFilesIsNotOverwritten() {
    Path study = study("java");
    Cli.write(study, "mine");
    assertThat(Cli.call("new {} --language java", study.getParent()).code()).isNotZero();
    assertThat(study).hasContent("mine");
  }

  @Test
  void editedEstimatorIsFittedAgainButAnEditedGeneratorIsAnotherStudy() throws IOException {
    Path study = study("r");
    run(study, "out", "--replicates 4");

    Files.writeString(study.resolveSibling("mine.R"), "\n", StandardOpenOption.APPEND);
    Cli edited = run(study, "out", "--replicates 4");
    Files.writeString(study.resolveSibling("population.R"), "\n", StandardOpenOption.APPEND);
    Cli another = run(study, "out", "--replicates 4");

    assertThat(edited.code()).isZero();
    assertThat(edited.err()).contains("mine", "again");
    assertThat(another.code()).isNotZero();
    assertThat(another.err()).contains("generator");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "population.R|generate <-|make <-|generate",
        "population.R|income =|incme =|income",
        "population.R|areas <- 30|stop('no luck')|line 3",
        "design.R|data.frame(row,|data.frame(row = row + 3000,|row",
        "design.R|weight = rep|weight = -rep|weight",
        "design.R|weight =|wieght =|weight",
        "design.R|weight = rep|weight = 1 / rep|below 1",
        "share.R|sum(weight * (y > 12)) / sum(weight)|letters[1]|number",
        "share.R|sum(weight * (y > 12)) / sum(weight)|y|number",
        "mine.R|estimate = ifelse|estmate = ifelse|estimate",
        "study.yaml|targets:|targts:|targets",
        "study.yaml|sigma: [|sigm: [|sigma"
      })
  void faultGetsOneMessageWithItsFileAndCause(String name, String right, String wrong, String cause)
      throws IOException {
    Path study = study("r");
    Path file = study.resolveSibling(name);
    assertThat(file).content().contains(right);
    Files.writeString(file, Files.readString(file).replace(right, wrong));

    Cli refused = run(study, "out", "");

    assertThat(refused.code()).isEqualTo(2);
    assertThat(
            refused
                .err()
                .lines()
                .filter(line -> line.startsWith("saelab: ") && !line.contains("warning")))
        .singleElement()
        .asString()
        .contains(name, cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"outliers", "tuning", "informative"})
  void exampleRunsWithoutAFailure(String name) throws IOException {
    assumeInstalled(name.equals("tuning") ? "python3" : "Rscript");
    assertThat(
            run(Cli.ROOT.resolve("examples/" + name + "/study.yaml"), "out", "--replicates 8")
                .code())
        .isZero();
    assertThat(Files.readAllLines(folder.resolve("out/failures.csv"))).hasSize(1);
  }

  @Test
  void fixedSeedAndShadowedParameterAreWarnedOfAndAnMseInCapitalsIsScored() throws IOException {
    Path study = study("r");
    Cli.write(
        study.resolveSibling("mine.R"),
        "estimate <- function(areas) {\n"
            + "  set.seed(1)\n"
            + "  data.frame(domain = areas$domain, estimate = areas$x, MSE = 1)\n"
            + "}\n");
    Files.writeString(
        study, Files.readString(study).replace("file: mine.R", "file: mine.R, settings: {k: 1}"));

    Cli warned = run(study, "out", "--replicates 2 --set k=0.2");

    assertThat(warned.err())
        .contains("mine.R sets a fixed seed", "the parameter k does not reach it");
    assertThat(folder.resolve("out/summary.csv")).content().contains(",mine,all,length,3.9199");
  }
}
