package org.saelab.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.saelab.testing.Refusals.assertRefused;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.core.request.Answer;
import org.saelab.studies.fit.FitRequest;
import org.saelab.tables.TableSteps;
import org.saelab.testing.Fixtures;
import org.saelab.testing.RecordingListener;
import org.saelab.testing.Rows;

/** Samples and populations that do not fit together, and what the user is told of them. */
class UnitFileMistakesTest {
  private static final String SAMPLE =
      """
      domain,id,edu,y,weight
      a,1,low,10,1
      a,2,mid,20,1
      b,3,low,31,2
      b,4,mid,38,2
      c,7,low,52,1.5
      c,8,mid,66,1.5
      """;
  private static final String CENSUS =
      """
      domain,id,edu,people
      a,1,low,1
      a,2,mid,4
      b,3,low,2
      b,4,mid,2
      b,5,low,3
      b,6,mid,1
      c,7,low,1
      c,8,mid,1
      c,9,low,5
      """;

  private static final String MEANS = "domain,units,id,weight\na,20,1.5,1\nb,40,5,2\nc,30,8,1.5\n";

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

  private FitRequest request(String method, String population) {
    fits++;
    return FitRequest.of(method, file("sample.csv", SAMPLE), folder.resolve("out" + fits))
        .population(file("population.csv", population))
        .covariates("factor(edu)");
  }

  private FitRequest ofPeople(String method) {
    return request(method, CENSUS)
        .column("size", "people")
        .indicators(List.of("mean"))
        .set("bootstrap", "0");
  }

  @Test
  void directEstimatesCountThePeopleOfLinkedUnits() {
    assertThat(column(fit(ofPeople("ebp")), "direct")[0])
        .isCloseTo((10 + 4 * 20) / 5.0, within(1e-9));
    assertThat(listener.warnings()).doesNotContain("are blank");
  }

  @Test
  void directEstimatesThatCannotCountPeopleAreBlank() {
    Answer result = ofPeople("census-ebp").run(listener::warn);

    assertThat(Rows.read(result.folder().resolve("estimates.csv")))
        .allMatch(row -> "".equals(row.get("direct")) && "".equals(row.get("direct_variance")));
    assertThat(result.folder().resolve("report.html")).exists();
    assertThat(listener.warnings())
        .contains("no column 'people'", "are blank")
        .doesNotContain("could not be made");
    assertThat(column(fit(ofPeople("census-ebp").set("textbook", "yes")), "direct")[0])
        .isEqualTo(15);
  }

  /** The sample's id serves as a unit's covariate, and its weight is one of the domains. */
  private Answer ofMeans(String means, String... derived) {
    TableSteps steps = TableSteps.NONE;
    for (String assignment : derived) {
      steps = steps.derive(assignment);
    }
    return fit(request("bhf", means).covariates("z").steps(steps));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          z=(2*id-1)/4          | 0.5  | 2.25  | 3.75
          z=if(id==99,NA,id)    | 1.5  | 5     | 8
          z=weight^2            | 1    | 4     | 2.25
          z=id*weight^2         | 1.5  | 20    | 18
          z=if(domain=='a',0,id)| 0    | 5     | 8
          """)
  void covariateThatIsLinearWithinDomainsComesFromTheirMeans(
      String formula, double a, double b, double c) {
    double[] derived = column(ofMeans(MEANS, formula), "estimate");
    String given = "domain,units,z\na,20,%s\nb,40,%s\nc,30,%s\n".formatted(a, b, c);

    assertThat(derived).containsExactly(column(ofMeans(given, formula), "estimate"), within(1e-9));
    assertThat(listener.warnings()).doesNotContain("linear");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"z=log(id)", "z=id*id", "z=1/id", "z=id>2", "z=min(id,4)", "s=id^2;z=s+1"})
  void covariateThatIsNotLinearNeedsItsOwnMeans(String formulas) {
    String[] derived = formulas.split(";", -1);
    assertRefused(() -> ofMeans(MEANS, derived), "mean of 'z'", derived[0], "not linear");
  }

  @Test
  void ownMeansOfACovariateThatIsNotLinearAreUsed() {
    String beside = "domain,units,id,z\na,20,1.5,3\nb,40,5,30\nc,30,8,70\n";
    String alone = "domain,units,z\na,20,3\nb,40,30\nc,30,70\n";

    assertThat(column(ofMeans(beside, "z=id^2"), "estimate"))
        .containsExactly(column(ofMeans(alone, "z=id^2"), "estimate"));
  }

  @Test
  void gregWarnsOfCertaintiesUntilTheyAreMarked() {
    Answer marked =
        fit(
            request("greg", CENSUS)
                .steps(TableSteps.NONE.derive("p=1/`weight`"))
                .option("probability", "p"));
    assertThat(column(marked, "estimate")).hasSize(3);
    assertThat(listener.warnings()).doesNotContain("weight 1");

    fit(request("greg", CENSUS));
    assertThat(listener.warnings()).contains("2 of the rows have weight 1", "--probability p");
  }

  @Test
  void domainThatIsLeftOutOfATargetGetsAWarning() {
    fit(
        request("bhf", CENSUS)
            .steps(TableSteps.NONE.where("domain != 'c'"))
            .benchmark(file("targets.csv", "target\n30\n"), "ratio"));

    assertThat(listener.warnings()).contains("left out 1 of the domains (c)");
  }

  @Test
  void meansWithoutTheirUnitsAreRefusedWithTheRoleToName() {
    assertRefused(
        () -> fit(request("bhf", "domain,N,edu=mid\na,2,0.5\nb,4,0.5\nc,3,0.3\n")),
        "--column units=");
  }

  @Test
  void codesAgainstLabelsAreNamedAsTheCause() {
    assertRefused(
        () -> fit(request("bhf", CENSUS.replace("low", "1").replace("mid", "2"))),
        "--derive 'edu=edu+0'");
    assertRefused(
        () -> fit(request("bhf", "domain,units,edu=mid\n1,2,0.5\n2,4,0.5\n")),
        "--derive 'domain=domain+0'");
  }
}
