package org.saelab.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.saelab.testing.Refusals.assertRefused;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.core.request.Answer;
import org.saelab.studies.fit.FitRequest;
import org.saelab.tables.TableSteps;
import org.saelab.testing.Fixtures;
import org.saelab.testing.RecordingListener;
import org.saelab.testing.Rows;

/** Area-level files and options that would mislead, and what the user is told of them. */
class AreaFileMistakesTest {
  private static final String AREAS =
      """
      domain,region,kind,estimate,variance,x
      a,N,low,10,1,1
      b,N,mid,14,1,2
      c,N,low,9,1,3
      d,N,mid,16,1,4
      e,N,low,12,1,
      f,S,mid,20,1,5
      """;
  private static final String SHARES =
      """
      domain,estimate,n,effective_n
      a,0.49,11,453
      b,0.2,30,20
      c,0.7,25,25
      d,0.3,40,22
      e,0.99,60,50
      """;

  @TempDir Path folder;

  private final RecordingListener listener = new RecordingListener();
  private int fits;

  private Path file(String name, String text) {
    return Fixtures.write(folder.resolve(name), text);
  }

  private Answer fit(FitRequest request) {
    return request.report(false).run(listener::warn);
  }

  private static double[] column(Answer result, String name) {
    return Rows.numbers(Rows.read(result.folder().resolve("estimates.csv")), name);
  }

  private FitRequest request(String method, String text) {
    fits++;
    return FitRequest.of(method, file("in.csv", text), folder.resolve("out" + fits));
  }

  private FitRequest arcsine(String text) {
    return request("fh-eblup", text).transform("arcsine");
  }

  private FitRequest benchmarked(String text, TableSteps steps, String targets) {
    return request("fh-eblup", text).steps(steps).benchmark(file("targets.csv", targets), "ratio");
  }

  @Test
  void effectiveSizeCountsForNoMoreThanTheDomainsUnitsUnlessItIsNamed() {
    Answer capped = fit(arcsine(SHARES));
    Answer byHand = fit(arcsine(SHARES.replace("453", "11")));
    Answer named = fit(arcsine(SHARES).column("n", "effective_n"));

    assertThat(column(capped, "estimate")).containsExactly(column(byHand, "estimate"));
    assertThat(String.join(" ", capped.summary()))
        .contains("cut to the sample size 'n' in the 1 row");
    assertThat(String.join(" ", byHand.summary())).doesNotContain("cut to");
    assertThat(column(named, "sd")[0]).isLessThan(column(capped, "sd")[0] / 3);
  }

  @Test
  void domainsThatAreLeftOutOfATargetGetAWarning() {
    fit(
        benchmarked(AREAS, TableSteps.NONE.dropMissing().where("domain != 'b'"), "target\n60\n")
            .covariates("x"));

    assertThat(listener.warnings()).contains("left out 2 of the domains (b, e)", "still include");
  }

  @Test
  void choosingARegionOrAPeriodLeavesNothingOutOfATarget() {
    fit(benchmarked(AREAS, TableSteps.NONE.where("region == 'N'"), "region,target\nN,60\n"));
    String panel =
        "domain,period,estimate,variance\na,1,10,1\nb,1,15,1\nc,1,20,1\na,2,11,1\nd,2,9,1\n";
    fit(benchmarked(panel, TableSteps.NONE.where("period == 1"), "target\n46\n"));

    assertThat(listener.warnings()).isEmpty();
  }

  @Test
  void benchmarkedIntervalStopsAtOneAndRatesNeedUnits() {
    FitRequest request =
        request("binomial", SHARES)
            .draws(500)
            .benchmark(file("targets.csv", "target\n0.544\n"), "ratio");
    assertRefused(() -> fit(request), "--column units=HEADER");

    Answer result = fit(request.steps(TableSteps.NONE.derive("units=1000000")));

    assertThat(column(result, "estimate")[4]).isLessThan(1);
    assertThat(column(result, "upper")[4]).isBetween(1 - 1e-7, 1.0);
  }

  @Test
  void varianceThatIsNotTheSquareOfTheErrorNeedsAChoice() {
    String text = "domain,estimate,variance,se\na,10,0.02,0.13\nb,14,1200,35\nc,9,4.41,2.1\n";
    assertThat(column(fit(request("direct", text)), "sd")[2]).isCloseTo(2.1, within(1e-9));

    String other = text.replace("2.1", "2.3");
    assertRefused(() -> fit(request("direct", other)), "row 4", "--column se=se");
    assertRefused(() -> fit(request("direct", other.replace(',', ';').replace('.', ','))), "row 4");
    assertThat(column(fit(request("direct", other).column("se", "se")), "sd")[2])
        .isCloseTo(2.3, within(1e-9));
    assertThat(column(fit(request("direct", other).set("textbook", "yes")), "sd")[2])
        .isCloseTo(2.1, within(1e-9));
  }

  @Test
  void sizesThatTheVariancesContradictAreRefused() {
    String text =
        "domain,estimate,variance,n_eff\n"
            + "a,0.5,0.01,100\n"
            + "b,0.2,0.008,80\n"
            + "c,0.4,0.016,60\n"
            + "d,0.1,0.004,90\n";
    assertRefused(() -> fit(arcsine(text)), "4.00 times", "--column n=HEADER");
    assertThat(column(fit(arcsine(text).column("n", "n_eff")), "effective_n")[0])
        .isCloseTo(25, within(1.0));
    assertRefused(
        () -> fit(arcsine(text).steps(TableSteps.NONE.derive("variance=10000*variance"))),
        "percentages");
  }

  @Test
  void severalIndicatorsAreRefusedWithTheWayToChooseOne() {
    String text = "domain,indicator,estimate,variance\na,own,0.6,0.1\na,rent,0.4,0.1\n";

    assertRefused(() -> fit(request("fh-eblup", text)), "--where \"indicator=='own'\"");
  }

  @Test
  void covariateOfWordsIsRefusedWithTheWayToWriteIt() {
    for (TableSteps steps : List.of(TableSteps.NONE, TableSteps.NONE.dropMissing())) {
      assertRefused(
          () -> fit(request("fh-eblup", AREAS).covariates("kind").steps(steps)),
          "'low' is not a number",
          "factor(kind)");
    }
  }
}
