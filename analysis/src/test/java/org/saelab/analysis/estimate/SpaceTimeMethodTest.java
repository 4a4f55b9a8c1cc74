package org.saelab.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.studies.fit.FitRequest;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Prerequisites;
import org.saelab.testing.Rows;

class SpaceTimeMethodTest {
  @TempDir Path folder;

  private final List<String> warnings = new ArrayList<>();

  private Path fit(FitRequest request) {
    return request.report(false).run(warnings::add).folder();
  }

  /** This likelihood is all but level as rho_time nears 1. Its maximum is from optim in R. */
  @Test
  void searchSettlesOnALevelRidge() {
    Path file = Fixtures.inCheckout("reference/cases/level-ridge/data.csv");
    Path out = fit(FitRequest.of("rao-yu", file, folder).covariates("x"));
    assertThat(warnings).noneMatch(warning -> warning.contains("settle"));
    assertThat(Rows.where(Rows.read(out.resolve("parameters.csv")), "parameter", "reml_loglik"))
        .singleElement()
        .satisfies(
            row -> assertThat(Rows.number(row, "estimate")).isCloseTo(-67.22078, within(1e-4)));
  }

  /** Each area's two estimates are equal, so sigma2_time is 0, which 20 areas cannot make sure. */
  @ParameterizedTest
  @ValueSource(strings = {"yes", "no"})
  void changeHasAnErrorWhereTheVarianceOverTimeIsZero(String textbook) {
    StringBuilder text = new StringBuilder("domain,period,estimate,variance\n");
    for (int row = 0; row < 40; row++) {
      text.append(row / 2 + "," + row % 2 + "," + row / 2 % 7 + ",1\n");
    }
    Path file = Fixtures.write(folder.resolve("areas.csv"), text.toString());
    Path out = fit(FitRequest.of("rao-yu", file, folder.resolve("fit")).set("textbook", textbook));
    assertThat(warnings).anyMatch(warning -> warning.contains("sigma2_time is estimated as zero"));
    assertThat(Rows.read(out.resolve("parameters.csv")))
        .noneMatch(row -> row.get("parameter").equals("rho_time"));
    // The likelihood of the 20 differences is (1 + s)^−10 for s = sigma2_time, and a change has the
    // variance 2 s / (1 + s). With a flat prior its mean is 2 / 10, and its root 0.45.
    assertThat(Rows.read(out.resolve("changes.csv")))
        .hasSize(20)
        .allSatisfy(row -> assertThat(Rows.number(row, "sd")).isBetween(0.35, 0.5));
  }

  /** The reference's se has g1 and g2 alone, so ours, which allows for δ, is a little larger. */
  @Tag("real-data")
  @Test
  void changesOfEmiliaAgreeWithTheirReference() {
    Path out =
        fit(
            FitRequest.of("rao-yu", Prerequisites.realData("emilia/emilia.csv"), folder)
                .column("domain", "id")
                .column("period", "year")
                .column("estimate", "hcr")
                .column("variance", "vars")
                .column("units", "pop")
                .covariates("x")
                .aggregate(List.of("prov"))
                .set("textbook", "yes"));
    var changes = Rows.where(Rows.read(out.resolve("changes.csv")), "from", "2017");
    var reference = Rows.read(Prerequisites.realData("emilia/change-2017-2018.csv"));
    assertThat(reference).hasSize(38);
    for (Map<String, String> expected : reference) {
      Map<String, String> ours = Rows.where(changes, "domain", expected.get("domain")).get(0);
      assertThat(Rows.number(ours, "estimate"))
          .isCloseTo(Rows.number(expected, "change_2017_2018"), within(1e-6));
      assertThat(Rows.number(ours, "sd") / Rows.number(expected, "se_g1_g2")).isBetween(1.0, 1.15);
    }
  }
}
