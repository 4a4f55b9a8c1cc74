package org.saelab.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.results.table.Sheet;
import org.saelab.studies.api.Lab;
import org.saelab.studies.fit.FitRequest;
import org.saelab.studies.testing.SmallStudies;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Refusals;
import org.saelab.testing.Rows;

/** The forms in which studies put their samples to methods that they did not name. */
class StudyFormsTest {
  @TempDir Path folder;

  private List<Map<String, String>> exported(String file) {
    return Rows.read(folder.resolve("run/replicate-1").resolve(file));
  }

  private Sheet eblup(Path file, String covariates, String transform) {
    FitRequest request =
        FitRequest.of("fh-eblup", file, folder.resolve("fit")).set("textbook", "yes");
    return request
        .covariates(covariates)
        .transform(transform)
        .report(false)
        .run(warning -> {})
        .table("estimates");
  }

  @Test
  void aspepFitsLogsAndKeepsDirectOrComWhereThereAreNone() {
    Lab.run(
        SmallStudies.request("aspep", folder.resolve("run"), "direct", "com", "fh-eblup")
            .export(1));
    Set<String> modelled = new HashSet<>();
    exported("logs-1.csv").forEach(row -> modelled.add(row.get("domain")));
    StringBuilder totals = new StringBuilder("domain,estimate,variance,x\n");
    for (Map<String, String> row : exported("areas-1.csv")) {
      if (modelled.contains(row.get("domain"))) {
        totals.append(
            String.join(
                ",", row.get("domain"), row.get("estimate"), row.get("variance"), row.get("x")));
        totals.append('\n');
      }
    }
    Sheet onFile =
        eblup(Fixtures.write(folder.resolve("totals.csv"), totals.toString()), "log(x)", "log");
    Map<String, Double> fitted = new HashMap<>();
    for (int row = 0; row < onFile.rows(); row++) {
      if (onFile.cell(row, "sampled").equals("true")) {
        fitted.put(onFile.cell(row, "domain"), onFile.values("estimate")[row]);
      }
    }
    Map<String, Integer> kinds = new TreeMap<>();
    for (Map<String, String> row : Rows.where(exported("estimates.csv"), "variable", "ft_emp")) {
      String domain = row.get("domain");
      String kind =
          fitted.containsKey(domain) ? "model" : modelled.contains(domain) ? "direct" : "com";
      double expected = kind.equals("model") ? fitted.get(domain) : Rows.number(row, kind);
      assertThat(Rows.number(row, "fh-eblup"))
          .as(domain)
          .isCloseTo(expected, within(1e-7 * expected));
      kinds.merge(kind, 1, Integer::sum);
    }
    assertThat(kinds).containsOnlyKeys("com", "direct", "model");
  }

  @Test
  void joltsFitsRatesAndAddsTheDomainsUp() {
    Lab.run(SmallStudies.request("jolts", folder.resolve("run"), "fh-eblup").export(1));
    double[] rates =
        eblup(folder.resolve("run/replicate-1/rates.csv"), "x", "none").values("estimate");
    List<Map<String, String>> areas = exported("areas.csv");
    double[] inStudy = Rows.numbers(exported("estimates.csv"), "fh-eblup");
    Map<String, Double> totals = new HashMap<>();
    for (int d = 0; d < rates.length; d++) {
      double total = rates[d] * Rows.number(areas.get(d), "offset");
      for (String area :
          List.of(areas.get(d).get("domain"), areas.get(d).get("region"), "nation")) {
        totals.merge(area, total, Double::sum);
      }
    }
    assertThat(totals).hasSameSizeAs(areas);
    for (int area = 0; area < areas.size(); area++) {
      assertThat(inStudy[area])
          .isCloseTo(totals.get(areas.get(area).get("domain")), withinPercentage(1e-5));
    }
  }

  @Test
  void censusGroupsComeFromAColumnInWhichEachDomainHasOne() {
    StringBuilder census = new StringBuilder("area,side,y\n");
    for (int unit = 0; unit < 600; unit++) {
      int area = unit % 12;
      census.append(
          "a%s,%s,%s\n"
              .formatted(area, area < 6 ? "low" : "high", (area < 6 ? 0 : 100) + unit % 7));
    }
    RunRequest request =
        RunRequest.of("census")
            .set("data", Fixtures.write(folder.resolve("census.csv"), census.toString()).toString())
            .set("domain", "area")
            .set("y", "y")
            .set("n", "120")
            .estimators(List.of("direct", "fh-by-group"))
            .replicates(20)
            .report(false);
    Lab.run(request.set("group", "side").out(folder.resolve("run")));
    Map<String, Map<String, String>> summary = Rows.summary(folder.resolve("run"));
    // The domains of a group have all but the same mean, so pooling them must pay.
    assertThat(Rows.number(summary.get("y fh-by-group sampled rmse"), "value"))
        .isLessThan(0.8 * Rows.number(summary.get("y direct sampled rmse"), "value"));
    Refusals.assertRefused(
        () -> Lab.run(request.set("group", "y").out(folder.resolve("bad"))),
        "census.csv, row 14",
        "only one");
  }
}
