package org.saelab.analysis.estimate.units;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.input.RoleTable;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;
import org.saelab.tables.TableSteps;
import org.saelab.tables.TableStream;

/** The file of --population, with the reader that gives it the sample's steps. */
record PopulationFile(FitInput input, TableReader reader) {
  Path path() {
    return Objects.requireNonNull(input.request().units().population());
  }

  PopulationFile with(TableSteps steps) {
    return new PopulationFile(input, reader.with(steps));
  }

  /** Returns the same file with no steps and no warnings. */
  PopulationFile quiet() {
    return new PopulationFile(input, input.quietReader());
  }

  TableStream stream() {
    return reader.streamMain(path(), expected());
  }

  Table table() {
    return reader.readMain(path(), expected());
  }

  private List<String> expected() {
    RoleTable sample = input.data();
    return List.of(
        "domain",
        sample.header("domain"),
        sample.header("population_domain"),
        sample.header("units"));
  }
}
