package org.saelab.analysis.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.saelab.testing.Refusals.assertRefused;
import static org.saelab.testing.Rows.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.saelab.analysis.direct.DirectRequest.Statistic;
import org.saelab.analysis.direct.DirectRequest.Variance;
import org.saelab.analysis.select.SelectJob;
import org.saelab.analysis.select.SelectRequest;
import org.saelab.core.request.Listener;
import org.saelab.core.request.Options;
import org.saelab.estimators.survey.LonePsu;
import org.saelab.studies.fit.FitRequest;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Prerequisites;
import org.saelab.testing.RecordingListener;
import org.saelab.testing.Rows;

/** The expected totals and variances are those of R's survey package. */
class DirectJobTest {
  private static final String EIGHT_UNITS =
      """
      h,y,w,low
      1,1,10,yes
      1,9,10,no
      2,2,10,yes
      2,4,10,no
      3,5,10,no
      3,6,10,no
      4,3,10,no
      4,7,10,no
      """;
  private static final String LONE_THIRD_STRATUM =
      """
      h,y,w
      1,1,10
      1,3,10
      2,4,10
      2,8,10
      3,10,10
      """;

  private static final Target TOTAL = new Target(List.of("y"), Statistic.TOTAL, null);
  private static final List<String> WHOLE = List.of();
  private static final SurveyDesign STRATIFIED = stratified(LonePsu.FAIL);
  private static final SurveyDesign UNSTRATIFIED = weightedBy("w");
  private static final Replication DEFAULT_VARIANCE = new Replication(null, null, null);

  private record Target(List<String> variables, Statistic statistic, String denominator) {}

  private record SurveyDesign(
      String weight, String strata, String psu, String fpc, LonePsu lonePsu) {}

  record Replication(Variance variance, String pattern, Double fay) {}

  @TempDir Path folder;

  private final RecordingListener listener = new RecordingListener();

  private static SurveyDesign stratified(LonePsu policy) {
    return new SurveyDesign("w", "h", null, null, policy);
  }

  private static SurveyDesign weightedBy(String weight) {
    return new SurveyDesign(weight, null, null, null, LonePsu.FAIL);
  }

  private static Replication by(Variance variance) {
    return new Replication(variance, null, null);
  }

  private static Replication fay(double factor) {
    return new Replication(null, null, factor);
  }

  /** Runs an unsmoothed job into a new folder, and returns the rows of its estimates.csv. */
  private List<Map<String, String>> estimates(
      Path file, Target target, List<String> domain, SurveyDesign design, Replication replication)
      throws IOException {
    Path out = Files.createTempDirectory(folder, "out");
    Map<String, Object> options = new HashMap<>(Map.of("file", file, "out", out, "domain", domain));
    options.put("y", target.variables());
    options.put("statistic", target.statistic());
    options.put("denominator", target.denominator());
    options.put("weight", design.weight());
    options.put("strata", design.strata());
    options.put("psu", design.psu());
    options.put("fpc", design.fpc());
    options.put("lone_psu", design.lonePsu());
    options.put("variance", replication.variance());
    options.put("replicate_weights", replication.pattern());
    options.put("fay", replication.fay());
    DirectJob.run(Options.make(DirectRequest.class, options), listener);
    return Rows.read(out.resolve("estimates.csv"));
  }

  private Map<String, String> lastDomain(
      String text, Target target, List<String> domain, SurveyDesign design, Replication replication)
      throws IOException {
    var rows =
        estimates(
            Fixtures.write(folder.resolve("in.csv"), text), target, domain, design, replication);
    return rows.get(rows.size() - 1);
  }

  private Map<String, String> total(String text, SurveyDesign design, Replication replication)
      throws IOException {
    return lastDomain(text, TOTAL, WHOLE, design, replication);
  }

  static List<Replication> waysToAVariance() {
    return List.of(by(Variance.LINEARISATION), by(Variance.BRR), fay(0.5), by(Variance.JACKKNIFE));
  }

  @ParameterizedTest
  @MethodSource("waysToAVariance")
  void everyWayToAVarianceAgreesOnATotal(Replication replication) throws IOException {
    assertThat(total(EIGHT_UNITS, STRATIFIED, replication))
        .containsEntry("estimate", "370")
        .containsEntry("variance", "8500");
  }

  @Test
  void domainKeepsTheDesignOfTheWholeSample() throws IOException {
    assertThat(lastDomain(EIGHT_UNITS, TOTAL, List.of("low"), STRATIFIED, DEFAULT_VARIANCE))
        .containsEntry("estimate", "30")
        .containsEntry("variance", "500");
  }

  @ParameterizedTest
  @CsvSource({"CERTAIN, 2000", "AVERAGE, 3000"})
  void loneStratumNeedsAPolicy(LonePsu policy, String variance) throws IOException {
    assertRefused(() -> total(LONE_THIRD_STRATUM, STRATIFIED, DEFAULT_VARIANCE), "stratum '3'");
    assertThat(total(LONE_THIRD_STRATUM, stratified(policy), DEFAULT_VARIANCE))
        .containsEntry("estimate", "260")
        .containsEntry("variance", variance);
  }

  @Test
  void domainOfOneUnitIsNotEstimableAndItsEmptyReplicatesAreCounted() throws IOException {
    Target mean = new Target(List.of("y"), Statistic.MEAN, null);
    assertThat(lastDomain(EIGHT_UNITS, mean, List.of("y"), STRATIFIED, by(Variance.BRR)))
        .containsEntry("estimate", "9")
        .containsEntry("variance", "")
        .containsEntry("empty_replicates", "4")
        .containsEntry("note", "not estimable: one sampled unit");
    assertThat(listener.warnings()).contains("empty in some replicates");
  }

  @Test
  void rowOfTotalsIsRefusedAtEitherEnd() {
    String units = "1,10\n2,20\n3,30\n4,10\n5,20\n6,30\n";
    for (String rows : List.of(units + "21,120\n", "21,120\n" + units)) {
      Path file = Fixtures.write(folder.resolve("totals.csv"), "y,w\n" + rows);
      Map<String, Object> options =
          Map.of("file", file, "y", "y", "weight", "w", "statistic", "total");
      assertRefused(
          () -> DirectJob.run(Options.make(DirectRequest.class, options), Listener.SILENT),
          "row of totals");
    }
  }

  @Test
  void badWeightsAndOptionsAreNamed() {

    String missing = EIGHT_UNITS.replace("9,10", "9,");
    Replication absentColumns = new Replication(null, "R*", null);

    assertRefused(() -> total(missing, UNSTRATIFIED, DEFAULT_VARIANCE), "row 3", "missing");
    assertRefused(() -> total(EIGHT_UNITS, UNSTRATIFIED, absentColumns), "'R*'");
    assertRefused(() -> total(EIGHT_UNITS, UNSTRATIFIED, fay(1)), "--fay");
  }

  @ParameterizedTest
  @CsvSource({
    "TOTAL, LINEARISATION,",
    "MEAN, LINEARISATION,",
    "RATIO, LINEARISATION, x",
    "TOTAL, JACKKNIFE,",
    "MEAN, JACKKNIFE,",
    "RATIO, JACKKNIFE, x"
  })
  void clusterSampleGivesTheAnswersOfRsSurvey(
      Statistic statistic, Variance variance, String denominator) throws IOException {
    var ours =
        estimates(
            Fixtures.inCheckout("reference/r/units.csv"),
            new Target(List.of("y1", "y2"), statistic, denominator),
            List.of("a"),
            new SurveyDesign("w", "stratum", "psu", "fpc", LonePsu.FAIL),
            by(variance));

    var expected = Rows.read(Fixtures.inCheckout("reference/r/survey.csv"));
    expected = Rows.where(expected, "statistic", statistic.name().toLowerCase(Locale.ROOT));
    expected = Rows.where(expected, "variance", variance.name().toLowerCase(Locale.ROOT));
    for (int domain = 0; domain < 5; domain++) {
      for (String column :
          List.of("estimate_y1", "variance_y1", "variance_y2", "covariance_y1_y2")) {
        assertThat(number(ours.get(domain), column))
            .as(column)
            .isCloseTo(number(expected.get(domain), column), withinPercentage(1e-8));
      }
    }
  }

  @Test
  void directEstimatesFeedASelectionAndAFitThatImprovesOnThem() {
    List<String> factors = List.of("a", "b", "c");
    Map<String, Object> options =
        new HashMap<>(Map.of("y", List.of("y1", "y2"), "statistic", "mean", "weight", "w"));
    options.putAll(Map.of("domain", factors, "smooth_by", "a", "smooth_plain", true));
    options.put("file", Fixtures.inCheckout("reference/r/units.csv"));
    options.put("out", folder.resolve("direct"));
    DirectJob.run(Options.make(DirectRequest.class, options), listener);
    Path direct = folder.resolve("direct/estimates.csv");

    SelectJob.run(
        Options.make(
            SelectRequest.class,
            Map.of("file", direct, "out", folder.resolve("select"), "factors", factors)),
        listener);
    var selected =
        Rows.where(Rows.read(folder.resolve("select/covariates.csv")), "selected", "true");
    List<String> terms = selected.stream().map(row -> row.get("covariate")).toList();
    FitRequest.of("fh-multivariate", direct, folder.resolve("fit"))
        .covariates(String.join(",", terms))
        .set("covariance_prior", "lkj")
        .report(false)
        .run(listener::warn);

    assertThat(terms).isNotEmpty();
    assertThat(Rows.read(folder.resolve("fit/estimates.csv")))
        .hasSize(80)
        .allMatch(row -> row.get("sampled").equals("true"))
        .allMatch(row -> number(row, "sd") < Math.sqrt(number(row, "direct_variance")));
  }

  @Tag("real-data")
  @Test
  void recsGivesTheAnswersOfRsSurvey() throws IOException {
    record Job(Target target, List<String> domain) {}
    Path recs = Prerequisites.realData("recs2015/recs2015.csv");
    Replication replicates = new Replication(null, "BRRWT*", 0.5);
    Map<Job, List<Map<String, String>>> done = new HashMap<>();
    for (var expected : Rows.read(Prerequisites.realData("recs2015/reference_se.csv"))) {
      boolean isNation = expected.get("domain").equals("US");
      Job job = new Job(target(expected), isNation ? WHOLE : List.of("Division"));
      if (!done.containsKey(job)) {
        done.put(
            job, estimates(recs, job.target(), job.domain(), weightedBy("NWEIGHT"), replicates));
      }
      var ours = Rows.where(done.get(job), "domain", isNation ? "all" : expected.get("domain"));
      assertThat(ours).hasSize(1);
      for (String column : List.of("estimate", "se")) {
        assertThat(number(ours.get(0), column))
            .isCloseTo(number(expected, column), withinPercentage(1e-8));
      }
    }
    assertThat(done).hasSize(22);
  }

  /** The reference writes a ratio's variable as NUMERATOR/DENOMINATOR. */
  private static Target target(Map<String, String> reference) {
    String[] variables = reference.get("variable").split("/");
    Statistic statistic = Statistic.valueOf(reference.get("statistic").toUpperCase(Locale.ROOT));
    return new Target(List.of(variables[0]), statistic, variables.length > 1 ? variables[1] : null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          stratum,psu,a,b             |         |     | add --strata stratum --psu psu.
          stratum,psu,a,b             |         | psu | add --strata stratum.
          SDMVSTRA,SDMVPSU,a,b        | SDMVSTRA |    | add --psu SDMVPSU.
          repwt1,repwt2,repwt3,repwt4 |         |     | --replicate-weights 'repwt*'
          stratum,psu,a,b             | stratum | psu |
          wt1,wt2,wt3,wt4             |         |     |
          strategy,capsule,a,b        |         |     |
          """)
  void columnsOfADesignThatIsNotUsedGetAWarning(
      String headers, String strata, String psu, String warning) throws IOException {
    total(
        headers + ",y,w\n1,1,1,1,3,10\n1,2,1,1,5,10\n2,3,1,1,4,10\n2,4,1,1,9,10\n",
        new SurveyDesign("w", strata, psu, null, LonePsu.FAIL),
        DEFAULT_VARIANCE);

    if (warning == null) {
      assertThat(listener.warnings()).isEmpty();
    } else {
      assertThat(listener.warnings()).contains(warning);
    }
  }
}
