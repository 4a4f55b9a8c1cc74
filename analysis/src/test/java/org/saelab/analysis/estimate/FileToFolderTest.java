package org.saelab.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saelab.testing.Refusals.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.studies.fit.FitRequest;
import org.saelab.tables.TableSteps;
import org.saelab.testing.Fixtures;
import org.saelab.testing.RecordingListener;

/** Which rows and columns of a user's file reach a fit, and what its folder then holds. */
class FileToFolderTest {
  private static final String HEADER = "domain,estimate,se,n\n";
  private static final String AREAS =
      "a,10,2,20\nb,14,2,30\nc,9,2,25\nd,16,2,20\ne,12,2,35\nf,20,2,20\n";
  private static final String SAMPLE =
      "r,d,id,y\nNA,1,1,10\nNA,1,2,13\nNA,2,3,21\nNA,2,4,25\nZA,1,5,40\nZA,1,6,34\n";
  private static final String CENSUS =
      "r,d,id\nNA,1,1\nNA,1,2\nNA,1,7\nNA,2,3\nNA,2,4\nZA,1,5\nZA,1,6\nZA,2,8\n";

  @TempDir Path folder;
  private final RecordingListener listener = new RecordingListener();
  private int fits;

  private Path file(String name, String text) {
    return Fixtures.write(folder.resolve(name), text);
  }

  private FitRequest request(String method, String text) {
    fits++;
    return FitRequest.of(method, file("in.csv", text), folder.resolve("out" + fits)).report(false);
  }

  private List<String> fit(FitRequest request) throws IOException {
    return Files.readAllLines(request.run(listener::warn).folder().resolve("estimates.csv"));
  }

  private void assertFitIsRefused(FitRequest request, String... words) {
    assertRefused(() -> request.run(listener::warn), words);
  }

  private static List<Path> files(Path out) throws IOException {
    try (Stream<Path> all = Files.walk(out)) {
      return all.filter(Files::isRegularFile).map(out::relativize).sorted().toList();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Total,81,5,150",
        "TOTAL:,13.5,0.8,",
        "Grand total,,,",
        "All areas,81,5,",
        "National,13.5,0.8,"
      })
  void totalIsLeftOutWhereverItStands(String total) throws IOException {
    List<String> clean = fit(request("fh-eblup", HEADER + AREAS));
    for (int at : List.of(0, AREAS.indexOf("d,"), AREAS.length())) {
      String rows = AREAS.substring(0, at) + total + "\n" + AREAS.substring(at);
      assertThat(fit(request("fh-eblup", HEADER + rows))).isEqualTo(clean);
    }
    assertThat(listener.warnings())
        .contains("row 2: left out", "row 5: left out", "row 8: left out");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Sum", "All Saints", "Total Wine", "Totana", "Total"})
  void domainWithTheFiguresOfOneIsKept(String name) throws IOException {
    assertThat(fit(request("fh-eblup", HEADER + name + ",13,2,22\n" + AREAS))).hasSize(8);
    assertThat(listener.warnings()).doesNotContain("left out");
  }

  @Test
  void totalIsLeftOutOfAPopulationAndASample() throws IOException {
    String sample = "domain,y\na,1\na,3\nb,8\nb,6\n";
    String census = "domain,z\na,1\na,1\na,1\nb,1\nb,1\n";
    List<String> clean = fit(request("bhf", sample).population(file("p.csv", census)));
    for (String population : List.of(census + "Total,5\n", "domain,units\nTotal,5\na,3\nb,2\n")) {
      assertThat(fit(request("bhf", sample + "Total,18\n").population(file("p.csv", population))))
          .isEqualTo(clean);
    }
  }

  @Test
  void domainsAreCrossedAsDirectCrossesThem() throws IOException {
    List<String> byHand =
        fit(
            request("bhf", SAMPLE.replace("r,d", "domain").replace("A,", "A|"))
                .population(file("p.csv", CENSUS.replace("r,d", "domain").replace("A,", "A|"))));
    assertThat(byHand).hasSize(5);
    assertThat(
            fit(request("bhf", SAMPLE).population(file("p.csv", CENSUS)).column("domain", "r,d")))
        .isEqualTo(byHand);
    assertThat(
            fit(
                request("bhf", SAMPLE)
                    .population(file("p.csv", CENSUS.replace("r,d", "land,part")))
                    .column("domain", "r,d")
                    .column("population_domain", "land,part")))
        .isEqualTo(byHand);
    assertFitIsRefused(
        request("bhf", SAMPLE).population(file("p.csv", CENSUS)).column("domain", "r,dd"),
        "no column 'dd'");
  }

  @Test
  void populationWithoutTheSampleIsRefusedForThat() {
    Path others = file("p.csv", "r,d,id\nNA,1,7\nNA,1,8\nZA,1,9\n");
    for (String method : List.of("ebp", "census-ebp")) {
      assertFitIsRefused(
          request(method, SAMPLE)
              .population(others)
              .column("domain", "r")
              .indicators(List.of("mean")),
          "must hold the sampled units too");
    }
  }

  private FitRequest joined(String ownHeader) {
    String sizes = "domain," + ownHeader + "\na,900\nb,800\nc,700\nd,600\ne,500\nf,400\n";
    return request("fh-eblup", sizes)
        .steps(TableSteps.NONE.join(file("direct.csv", HEADER + AREAS).toString(), "domain"));
  }

  @Test
  void exactSpellingTakesARoleAndEqualRivalsAreRefused() throws IOException {
    List<String> clean = fit(joined("other"));
    for (String header : List.of("N", "SE", "Estimate")) {
      assertThat(fit(joined(header))).isEqualTo(clean);
    }
    assertFitIsRefused(joined("n"), "--column n=n or --column n=n_joined");
    assertThat(fit(joined("n").column("n", "n_joined"))).isEqualTo(clean);
    assertFitIsRefused(
        request("fh-eblup", "domain,estimate,SE,Se\n" + AREAS), "'SE' and 'Se' both fit 'se'");
  }

  @Test
  void populationSizeIsNoSampleSize() throws IOException {
    assertThat(fit(request("fh-eblup", "domain,estimate,se,N\n" + AREAS).column("units", "N")))
        .isEqualTo(fit(request("fh-eblup", "domain,estimate,se,units\n" + AREAS)));
  }

  @Test
  void folderThatIsWrittenAgainKeepsNothingStale() throws IOException {
    FitRequest plain = request("fh", HEADER + AREAS).draws(50);
    fit(plain);
    FitRequest again = request("fh", HEADER + AREAS).draws(50);
    fit(again.report(true).saveDraws(true));
    assertThat(again.build().out().resolve("report.html")).exists();
    Path own = Fixtures.write(again.build().out().resolve("figures/mine.svg"), "mine");
    fit(again.report(false).saveDraws(false).cvThreshold(0.05));
    Files.delete(own);
    assertThat(files(again.build().out())).isEqualTo(files(plain.build().out()));
  }

  @Test
  void tooManyDrawsToSaveAreRefusedBeforeSampling() {
    assertFitIsRefused(
        request("fh", HEADER + AREAS).chains(64).draws(10_000_000).saveDraws(true), "--save-draws");
  }

  @Test
  void settingOfOtherMethodsNamesThem() {
    assertFitIsRefused(request("bhf", SAMPLE).set("line", "12"), "'line' for bhf", "census-ebp");
  }

  @Test
  void suppressionIsAWarningOnlyIfSomethingIsSuppressed() throws IOException {
    fit(suppressing(0.9));
    assertThat(listener.warnings()).doesNotContain("suppressed");
    fit(suppressing(0.15));
    assertThat(listener.warnings()).contains("are suppressed");
  }

  private FitRequest suppressing(double cv) {
    return request("fh-eblup", HEADER + AREAS).report(true).option("suppress", cv);
  }

  @Test
  void distantTargetGetsNoAdviceToNameUnitsThatAreNamed() throws IOException {
    fit(
        request("fh-eblup", "domain,estimate,se,pop\n" + AREAS)
            .column("units", "pop")
            .benchmark(file("t.csv", "target\n5\n"), "ratio"));
    assertThat(listener.warnings()).contains("weighted mean").doesNotContain("--column units");
  }
}
