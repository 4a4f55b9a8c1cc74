package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SampleCommandTest {
  @TempDir Path folder;

  @Test
  void certaintyHasWeightOneAndCodesStayText() {
    Path frame = Cli.write(folder.resolve("frame.csv"), "id,size\n001,10\n002,20\n003,100\n");
    Path out = folder.resolve("sample.csv");
    Cli.ok("sample {} --out {} --design sampford --n 2 --size size", frame, out);
    assertThat(Cli.rows(out))
        .hasSize(2)
        .last()
        .isEqualTo(Map.of("id", "003", "size", "100", "probability", "1", "weight", "1"));
    Cli.call("sample {} --out {} --design srs --n 2", frame, out).isRefused("already exists");
    Cli.call("sample {} --out {} --design srs --n 4", frame, folder.resolve("b.csv"))
        .isRefused("4", "3 units");
    Cli.call(
            "sample {} --out {} --design sampford --n 2 --size siz", frame, folder.resolve("b.csv"))
        .isRefused("'size'");
  }
}
