package org.saelab.analysis.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saelab.testing.Refusals.assertRefused;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
