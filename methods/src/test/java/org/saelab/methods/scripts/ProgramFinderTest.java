package org.saelab.methods.scripts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProgramFinderTest {
  @TempDir Path folder;

  private String install(String name) throws IOException {
    Path program = Files.createFile(folder.resolve(name));
    assertThat(program.toFile().setExecutable(true)).isTrue();
    return program.toString();
  }

  @Test
  void windowsPrefersPyAndPythonToTheStoresLink() throws IOException {
    ProgramFinder windows = new ProgramFinder(Map.of("Path", folder.toString()), true);
    for (String name : new String[] {"python3.exe", "python.exe", "py.exe"}) {
      String program = install(name);
      assertThat(windows.interpreter(true)).isEqualTo(program);
    }
  }

  @Test
  void namedInterpreterIsNeverReplacedByAnother() throws IOException {
    install("python3");
    ProgramFinder launcher =
        new ProgramFinder(Map.of("PATH", folder.toString(), "SAELAB_PYTHON", "mine"), false);

    assertThatThrownBy(() -> launcher.interpreter(true)).hasMessageContaining("mine was not found");
  }
}
