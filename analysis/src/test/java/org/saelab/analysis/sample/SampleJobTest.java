package org.saelab.analysis.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saelab.testing.Refusals.assertRefused;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.core.request.Listener;
import org.saelab.core.request.Options;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

class SampleJobTest {
  @TempDir Path folder;

  private Path draw(String design, int size, @Nullable String sizeColumn) {
    Path frame = Fixtures.write(folder.resolve("frame.csv"), "id,size\n001,10\n002,20\n003,100\n");
    Path out = folder.resolve("sample.csv");
    SampleRequest request =
        Options.make(
            SampleRequest.class, Map.of("frame", frame, "out", out, "design", design, "n", size));
    SampleJob.run(Options.with(request, "size", sizeColumn), Listener.SILENT);
    return out;
  }

  @Test
  void certaintyHasWeightOneAndCodesStayText() {
    assertThat(Rows.read(draw("sampford", 2, "size")))
        .hasSize(2)
        .last()
        .isEqualTo(Map.of("id", "003", "size", "100", "probability", "1", "weight", "1"));
  }

  /** Takes options as KEY=VALUE, between spaces, for a frame whose strata have 4 units each. */
  private List<Map<String, String>> drawWith(String options) {
    Path frame =
        Fixtures.write(
            folder.resolve("frame.csv"),
            """
            h,x,twice,gaps
            a,1,2,1
            a,2,4,
            a,1,2,3
            a,2,4,4
            b,10,20,5
            b,90,180,6
            b,20,40,7
            b,70,140,8
            """);
    Path out = folder.resolve("sample.csv");
    Map<String, Object> given =
        new HashMap<>(Map.of("frame", frame, "out", out, "design", "srs", "n", 5));
    for (String option : options.split(" ", -1)) {
      String[] parts = option.split("=", 2);
      given.put(parts[0], parts[0].equals("balance") ? List.of(parts[1].split(",")) : parts[1]);
    }
    SampleJob.run(Options.make(SampleRequest.class, given), Listener.SILENT);
    return Rows.read(out);
  }

  @ParameterizedTest
  @CsvSource({
    "allocation=neyman allocate_by=x, 4",
    "allocation=neyman allocate_by=x minimum=2, 2",
    "allocation=power power=1 allocate_by=x minimum=2 design=cube balance=x, 2"
  })
  void allocationGivesTheWeights(String options, double weight) {
    List<Map<String, String>> sample = drawWith("strata=h " + options);

    assertThat(sample).hasSize(5);
    assertThat(Rows.numbers(Rows.where(sample, "h", "a"), "weight")).containsOnly(weight);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          strata=h allocation=proportional minimum=3 | takes 6 draws
          strata=h minimum=6 | --minimum 6 exceeds --n 5
          strata=h minimum=0 | at least 1
          strata=h minimum=2 | --allocation proportional
          allocation=proportional minimum=2 | needs --strata
          strata=h allocation=neyman | needs --allocate-by
          strata=h allocation=neyman allocate_by=gaps | missing
          allocation=neyman allocate_by=x | needs --strata
          strata=h allocate_by=x | --allocate-by has no effect
          strata=h allocation=power power=2 | from 0 to 1
          strata=h power=0.5 | --power has no effect
          design=cube | needs --balance
          balance=x | no effect on the design srs
          design=cube balance=x,twice | collinear
          design=cube balance=gaps | missing
          design=local-pivotal balance=h | not a number
          """)
  void badOptionsGetTheirCause(String options, String cause) {
    assertRefused(() -> drawWith(options), cause);
  }

  @Test
  void existingFileIsRefusedAndKept() {
    Path out = Fixtures.write(folder.resolve("sample.csv"), "mine");
    assertRefused(() -> draw("srs", 2, null), "already exists");
    assertThat(out).hasContent("mine");
  }

  @Test
  void sampleLargerThanTheFrameIsRefused() {
    assertRefused(() -> draw("srs", 4, null), "4", "3 units");
  }

  @Test
  void misspeltColumnGetsASuggestion() {
    assertRefused(() -> draw("sampford", 2, "siz"), "'size'");
  }
}
