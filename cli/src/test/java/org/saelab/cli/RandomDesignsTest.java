package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compares the direct command with R's survey package on the random designs of
 * reference/designs/make.R. The property saelab.designs names a folder with a larger set.
 */
class RandomDesignsTest {
  private static final Path DESIGNS =
      Path.of(
          System.getProperty("saelab.designs", Cli.ROOT.resolve("reference/designs").toString()));

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> everyDesignGivesTheAnswersOfRsSurvey() throws IOException {
    List<String> lines = Files.readAllLines(DESIGNS.resolve("units.csv"));
    Map<String, String> units =
        lines.stream()
            .collect(Collectors.groupingBy(line -> line.split(",")[0], Collectors.joining("\n")));
    Map<String, List<Map<String, String>>> answers =
        Cli.rows(DESIGNS.resolve("answers.csv")).stream()
            .collect(Collectors.groupingBy(row -> row.get("design")));
    return Cli.rows(DESIGNS.resolve("options.csv")).stream()
        .map(
            row -> {
              String design = row.get("design");
              return DynamicTest.dynamicTest(
                  design + " " + row.get("options"),
                  () -> {
                    Path file =
                        Cli.write(
                            folder.resolve(design + ".csv"),
                            lines.get(0) + "\n" + units.get(design));
                    Cli.ok(
                        "direct {} --out {} " + row.get("options"), file, folder.resolve(design));
                    compare(
                        Cli.rows(folder.resolve(design + "/estimates.csv")), answers.get(design));
                  });
            });
  }

  private static void compare(List<Map<String, String>> ours, List<Map<String, String>> expected) {
    assertThat(ours.stream().map(row -> row.get("domain")).distinct())
        .containsExactlyElementsOf(
            expected.stream().map(row -> row.get("domain")).distinct().toList());
    for (Map<String, String> answer : expected) {
      Map<String, String> row = Cli.matching(ours, answer);
      double estimate = Cli.number(answer, "estimate");
      assertThat(Cli.number(row, "estimate"))
          .as("%s", answer)
          .isCloseTo(estimate, withinPercentage(1e-8));
      // R prints a vanishing standard error, where we mark the row.
      if (Cli.number(answer, "se") > 1e-10 * Math.abs(estimate)) {
        assertThat(Cli.number(row, "se"))
            .as("%s", answer)
            .isCloseTo(Cli.number(answer, "se"), withinPercentage(1e-7));
        if (Double.isFinite(Cli.number(answer, "deff")) && Cli.number(answer, "deff") < 1e10) {
          assertThat(Cli.number(row, "deff"))
              .as("%s", answer)
              .isCloseTo(Cli.number(answer, "deff"), withinPercentage(1e-6));
        }
      } else {
        assertThat(row.get("note")).as("%s", answer).startsWith("not estimable");
      }
    }
  }
}
