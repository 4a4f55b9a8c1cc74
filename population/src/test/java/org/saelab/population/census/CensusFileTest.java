package org.saelab.population.census;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.tables.TableReader;
import org.saelab.tables.cells.ReadOptions;

class CensusFileTest {
  @TempDir Path folder;

  /** The second government of each file is in the District of Columbia, and so out of scope. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "01100100100000,01,1,005\n09200100100000,09,2,005",
        "1100100100000,1,1,5\n9200100100000,9,2,5",
        "1100100100000.0,1.0,1.0,5.0\n9200100100000.0,9.0,2.0,5.0"
      })
  void codesSavedAsNumbersAreRestored(String rows) throws IOException {
    Path file =
        Files.writeString(folder.resolve("units.csv"), "unit_id,state,type,function_code\n" + rows);
    var census = CensusFile.employment(file, TableReader.of(ReadOptions.DETECT, warning -> {}));
    assertThat(census.rows())
        .containsExactly(
            new CensusFile.Row(0, "01100100100000", "01", GovernmentType.COUNTY, "005"));
  }
}
