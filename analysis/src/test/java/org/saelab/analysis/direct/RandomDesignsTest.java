package org.saelab.analysis.direct;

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
import org.saelab.analysis.Baselines;
import org.saelab.analysis.JobCall;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/**
 * Compares the direct command with R's survey package on the random designs of
 * reference/designs/make.R. The property saelab.designs names a folder with a larger set.
 */
class RandomDesignsTest {
  private static final Path DESIGNS =
      Path.of(
          System.getProperty(
              "saelab.designs", Fixtures.inCheckout("reference/designs").toString()));

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> everyDesignGivesTheAnswersOfRsSurvey() throws IOException {
    List<String> lines = Files.readAllLines(DESIGNS.resolve("units.csv"));
    Map<String, String> units =
        lines.stream()
            .collect(Collectors.groupingBy(line -> line.split(",")[0], Collectors.joining("\n")));
    Map<String, List<Map<String, String>>> answers =
        Rows.read(DESIGNS.resolve("answers.csv")).stream()
            .collect(Collectors.groupingBy(row -> row.get("design")));
    return Rows.read(DESIGNS.resolve("options.csv")).stream()
        .map(
            row -> {
              String design = row.get("design");
              return DynamicTest.dynamicTest(
                  design + " " + row.get("options"),
                  () -> {
                    Path file =
                        Fixtures.write(
                            folder.resolve(design + ".csv"),
                            lines.get(0) + "\n" + units.get(design));
                    JobCall.ok(
                        "direct {} --out {} " + row.get("options"), file, folder.resolve(design));
                    compare(
                        Rows.read(folder.resolve(design + "/estimates.csv")), answers.get(design));
                  });
            });
  }

  private static void compare(List<Map<String, String>> ours, List<Map<String, String>> expected) {
    assertThat(ours.stream().map(row -> row.get("domain")).distinct())
        .containsExactlyElementsOf(
            expected.stream().map(row -> row.get("domain")).distinct().toList());
    for (Map<String, String> answer : expected) {
      Map<String, String> row = Baselines.matching(ours, answer);
      double estimate = Rows.number(answer, "estimate");
      assertThat(Rows.number(row, "estimate"))
          .as("%s", answer)
          .isCloseTo(estimate, withinPercentage(1e-8));
      // R prints a vanishing standard error, where we mark the row.
      if (Rows.number(answer, "se") > 1e-10 * Math.abs(estimate)) {
        assertThat(Rows.number(row, "se"))
            .as("%s", answer)
            .isCloseTo(Rows.number(answer, "se"), withinPercentage(1e-7));
        if (Double.isFinite(Rows.number(answer, "deff")) && Rows.number(answer, "deff") < 1e10) {
          assertThat(Rows.number(row, "deff"))
              .as("%s", answer)
              .isCloseTo(Rows.number(answer, "deff"), withinPercentage(1e-6));
        }
      } else {
        assertThat(row.get("note")).as("%s", answer).startsWith("not estimable");
      }
    }
  }
}
