package org.saelab.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.results.table.Sheet;
import org.saelab.studies.api.Lab;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/** Scenarios that a study lists, and groups of domains that it takes from a column. */
class ScenariosAndGroupsTest {
  private static final String AREAS =
      "parameters: {domains: 8}\npopulation: {generator: area-level}\n";
  private static final String LISTED =
      AREAS
          + "scenarios: [{domains: 8, slope: 1}, {slope: 2.0, domains: 12}]\n"
          + "grid: {error_sd: [1, 2]}\n";

  @TempDir Path folder;

  private RunRequest small(RunRequest request, String out) {
    return request.out(folder.resolve(out)).replicates(4).threads(1).report(false);
  }

  private RunRequest study(String yaml, String out) {
    return small(RunRequest.fromFile(Fixtures.write(folder.resolve("study.yaml"), yaml)), out);
  }

  private List<String> column(String file, String key, String value, String wanted) {
    return Rows.where(Rows.read(folder.resolve(file)), key, value).stream()
        .map(row -> row.get(wanted))
        .toList();
  }

  @Test
  void listedScenariosAreCrossedWithTheGridAndHaveItsFigures() {
    Lab.run(study(LISTED, "listed"));
    for (String file : List.of("summary.csv", "pairs.csv")) {
      assertThat(column("listed/" + file, "group", "all", "scenario").stream().distinct())
          .containsExactly(
              "domains=8;slope=1;error_sd=1",
              "domains=8;slope=1;error_sd=2",
              "domains=12;slope=2;error_sd=1",
              "domains=12;slope=2;error_sd=2");
    }
    Lab.run(study(AREAS + "grid: {domains: [12], slope: [2], error_sd: [1]}", "grid"));
    assertThat(column("listed/summary.csv", "scenario", "domains=12;slope=2;error_sd=1", "value"))
        .isNotEmpty()
        .isEqualTo(column("grid/summary.csv", "scenario", "domains12-slope2-error_sd1", "value"));
  }

  @Test
  void runExtendsAndRefusesAnotherList() throws IOException {
    Lab.run(study(LISTED, "run"));
    Lab.run(study(LISTED, "run").replicates(8));
    Lab.run(study(LISTED, "whole").replicates(8));
    assertThat(folder.resolve("run/summary.csv"))
        .hasContent(Files.readString(folder.resolve("whole/summary.csv")));
    assertThatThrownBy(() -> Lab.run(study(LISTED.replace("12", "10"), "run").replicates(8)))
        .hasMessageContainingAll("domains=12;slope=2", "domains=10;slope=2")
        .hasMessageNotContaining("parameters.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "scenarios: [{slop: 1}] | line 3: unknown parameter or setting 'slop'",
        "scenarios: [{domains: 9}, {domains: 9.0}] | line 3: the scenario domains=9 is repeated",
        "scenarios: [{domains: 9}, {slope: 2}] | domains=9 and slope=2 have different keys",
        "scenarios: [{domains: 9}]~grid: {domains: [5]} | domains is both in the scenarios and in",
        "scenarios: [{slope: 2}]~settings: {slope: 3} | both a value and scenarios",
        "scenarios: [{domains: many}] | the parameter domains is a number",
        "scenarios: [{}] | a scenario needs values",
        "scenarios: [{y: a;b}] | a semicolon",
        "scenarios: [{neighbours: a.csv}] | scenarios cannot vary neighbours",
        "groups: {by: region} | there is no column 'region'",
        "groups: {by: x} | cannot vary between replicates",
        "groups: {by: domain, 1: [2]} | has a group of that name already"
      })
  void badInputIsRefusedBeforeTheRun(String lines, String message) {
    assertThatThrownBy(() -> Lab.run(study(AREAS + lines.replace('~', '\n'), "run")))
        .hasMessageContaining(message);
    assertThat(folder.resolve("run")).doesNotExist();
  }

  @Test
  void columnOfACensusGivesTheGroupsThatAListWould() {
    StringBuilder rows = new StringBuilder("area,region,y\n");
    for (int unit = 0; unit < 120; unit++) {
      String region = unit % 6 < 2 ? "north" : "south";
      rows.append(region + unit % 6 + "," + region + "," + unit * 37 % 23 + "\n");
    }
    Fixtures.write(folder.resolve("census.csv"), rows.toString());
    String census =
        "population: {file: census.csv, domain: area, y: y}\ndesign: {name: srs, n: 12}\n"
            + "estimators: [direct]\n";
    Lab.run(study(census + "groups: {by: region, listed: [north*]}", "run"));
    assertThat(column("run/summary.csv", "group", "north", "value"))
        .isNotEmpty()
        .isEqualTo(column("run/summary.csv", "group", "listed", "value"))
        .isNotEqualTo(column("run/summary.csv", "group", "south", "value"));
    assertThat(folder.resolve("run/tables/chosen.csv")).content().contains("south");
    assertThatThrownBy(() -> Lab.run(study(census + "groups: {by: y}", "other")))
        .hasMessageContainingAll("census.csv", "cannot vary within a domain");
  }

  @Test
  void columnIsCheckedInReplicatesThatWereSavedWithoutIt() {
    AtomicInteger calls = new AtomicInteger();
    RunRequest request =
        small(RunRequest.of("custom"), "run")
            .estimators(List.of("direct"))
            .set("n", "6")
            .population(
                (parameters, random) -> {
                  boolean isLate = calls.incrementAndGet() > 3;
                  return new Sheet(12)
                      .number("domain", row -> row % 2)
                      .text("kind", row -> isLate ? "late" : "early")
                      .number("y", row -> row);
                });
    Lab.run(request);
    calls.set(0);
    assertThatThrownBy(() -> Lab.run(request.groupBy("kind")))
        .hasMessageContainingAll("in replicate 4", "cannot vary between replicates");
  }

  @Test
  void groupThatIsCalledByKeepsItsDomains() {
    assertThat(study(AREAS + "groups: {by: [1, 2]}", "run").build().group())
        .isEqualTo(Map.of("by", List.of("1", "2")));
  }
}
