package org.saelab.studies.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.saelab.studies.fit.Fits;

class SavedFitsTest {
  @TempDir Path scratch;

  static List<SavedCommand> fits() throws IOException {
    return Release.commands("fits");
  }

  @ParameterizedTest
  @MethodSource("fits")
  void reportIsRebuiltWhole(SavedCommand command) throws IOException {
    SavedReports.assertRebuiltWhole(Release.unpack(command.folder(), scratch.resolve("opened")));
  }

  @ParameterizedTest
  @MethodSource("fits")
  void sameCommandIsAcceptedByItsFolderAndWritesTheReleasedValues(SavedCommand command)
      throws IOException {
    Path released = Release.unpack(command.folder(), scratch.resolve("released"));
    Path opened = Release.unpack(command.folder(), scratch.resolve("opened"));
    for (String name : Release.files(opened)) {
      if (!name.equals("run.json")) {
        Files.delete(opened.resolve(name));
      }
    }

    Fits.run(command.fit(opened), warning -> {});

    assertThat(Differences.ofFit(released, opened, ChangedDraws.here().contains(command.subject())))
        .isEmpty();
  }
}
