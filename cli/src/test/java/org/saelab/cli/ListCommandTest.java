package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.studies.Studies;
import org.saelab.studies.methods.Methods;

class ListCommandTest {
  @Test
  void studyShowsTheMethodsThatItCanTakeAndNoOthers() {
    assertThat(Cli.ok("list jolts").out())
        .contains(
            "cs, cs-fv, your scripts",
            "fh-eblup, fh, fh-v, fhs, fhsc, fh-vb,",
            "fh-by-group, mfh",
            "cs-authors",
            "periods")
        .doesNotContain("mfhcor", "fh-multivariate");
  }

  @Test
  void methodShowsItsNeedsItsStudiesAndItsScopedSettings() {
    assertThat(Cli.ok("list MV").out())
        .contains(
            "periods",
            "the column period",
            "Studies that can take it: jolts-monthly",
            "mv.KEY=VALUE",
            "phi_sd=1");
  }

  @Test
  void estimatorOfOneStudySaysWhereItRuns() {
    assertThat(Cli.ok("list com").out())
        .contains("in the study aspep:", "in the study aspep-bayes:");
    assertThat(Cli.ok("list mfh-restricted").out()).contains("mfh with restrict=raw");
  }

  @Test
  void methodNamesTheStudiesWhoseOwnEstimatorHasItsName() {
    assertThat(Cli.ok("list synthetic").out())
        .contains("--variant NAME=synthetic", "decision-based total", "hot-deck predictor");
  }

  @Test
  void everyNameInTheListCanBeDescribed() {
    String all = Cli.ok("list").out();
    List<String> names = new ArrayList<>(Methods.catalogue().names());
    Studies.definitions().forEach(study -> names.add(study.name()));
    for (String name : names) {
      assertThat(all).contains("  " + name + " ");
      assertThat(Cli.ok("list " + name).out()).startsWith(name + ": ");
    }
  }

  @Test
  void unknownNameIsRefusedWithTheNearestStudyOrMethod() {
    Cli.call("list fh-eblub").isRefused("Did you mean 'fh-eblup'?");
    Cli.call("list jolt").isRefused("Did you mean 'jolts'?");
  }

  @Test
  void unmetNeedExitsWithTwo(@TempDir Path folder) {
    Cli.call("run deviation --estimators mv --out {}", folder.resolve("out"))
        .isRefused("mv needs periods, which deviation does not have");
  }
}
