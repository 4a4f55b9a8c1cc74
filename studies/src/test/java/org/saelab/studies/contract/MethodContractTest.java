package org.saelab.studies.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.results.table.Sheet;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;
import org.saelab.studies.api.Lab;
import org.saelab.studies.definition.FirstProblem;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.fit.FitRequest;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.Trait;
import org.saelab.studies.testing.SmallStudies;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/** What every method of the catalogue must do. A new method is tested by being in it. */
class MethodContractTest {
  /** Of some thousands of normal differences, one passes this many errors in about 1 run in 500. */
  private static final double ERRORS = 5;

  private static final double ROUNDING = 1e-8;

  /** Studies that pose one problem a replicate, with the priors that each uses. */
  private static final List<Map.Entry<String, String>> HOSTS =
      List.of(
          Map.entry("census", "scaled"),
          Map.entry("jolts", "scaled"),
          Map.entry("jolts-monthly", "scaled"),
          Map.entry("ncs", "published"));

  @TempDir Path folder;

  static List<String> methods() {
    return Methods.catalogue().names().stream()
        .filter(name -> !unitLevelMethods().contains(name))
        .toList();
  }

  static List<String> unitLevelMethods() {
    return Methods.catalogue().names().stream()
        .filter(name -> method(name).needs().contains(Need.MICRODATA))
        .toList();
  }

  /** The study's first sample and its census, written as files, give the study's estimates. */
  @ParameterizedTest
  @MethodSource("unitLevelMethods")
  void givesTheSameAnswerOnFilesOfUnitsAndInAStudy(String name) {
    Path census = Fixtures.inCheckout("reference/baselines/nested-error/sample.csv");
    String target = SmallStudies.needsBinaryY(name) ? "headcount" : "mean";
    String line = String.valueOf(StatUtils.mean(Rows.numbers(Rows.read(census), "y")));
    Lab.run(
        RunRequest.of("census")
            .set("targets", target)
            .set("line", line)
            .set("data", census.toString())
            .set("domain", "domain")
            .set("y", "y")
            .set("auxiliary", "x1,x2")
            .set("n", "150")
            .estimators(List.of(name))
            .replicates(1)
            .export(1)
            .report(false)
            .out(folder.resolve("run")));
    Map<String, String> ids = new HashMap<>();
    Rows.read(census)
        .forEach(unit -> ids.put(Rows.number(unit, "y") + unit.get("domain"), unit.get("id")));
    StringBuilder sample = new StringBuilder("id,domain,y,weight,x1,x2\n");
    for (Map<String, String> unit : Rows.read(folder.resolve("run/replicate-1/sample.csv"))) {
      sample.append(ids.get(Rows.number(unit, "y") + unit.get("domain")));
      List.of("domain", "y", "weight", "x1", "x2")
          .forEach(column -> sample.append(',').append(unit.get(column)));
      sample.append('\n');
    }
    FitRequest request =
        FitRequest.of(
                name,
                Fixtures.write(folder.resolve("sample.csv"), sample.toString()),
                folder.resolve("fit"))
            .population(census)
            .covariates("x1,x2")
            .indicators(List.of(target))
            .report(false);
    if (SmallStudies.needsBinaryY(name)) {
      request.set("line", line);
    }
    Sheet onFile = request.run(warning -> {}).table("estimates");
    List<Map<String, String>> inStudy = Rows.read(folder.resolve("run/replicate-1/estimates.csv"));
    inStudy.forEach(row -> row.put("domain", row.get("domain").replace("-unsampled", "")));
    assertThat(onFile.rows()).isEqualTo(inStudy.size()).isGreaterThan(20);
    for (int row = 0; row < onFile.rows(); row++) {
      assertThat(onFile.values("estimate")[row])
          .isCloseTo(
              Rows.number(Rows.where(inStudy, "domain", onFile.cell(row, "domain")).get(0), name),
              withinPercentage(1e-6));
    }
  }

  /** The others run in studies of one's own, and CorrelatedAreasTest has those. */
  static List<String> hostedMethods() {
    return methods().stream()
        .filter(
            name ->
                HOSTS.stream()
                    .anyMatch(
                        host ->
                            Offer.meeting(method(name).needs(), Studies.definition(host.getKey()))
                                .isPresent()))
        .toList();
  }

  static List<String> equivariantMethods() {
    return methods().stream()
        .filter(name -> method(name).traits().contains(Trait.EQUIVARIANT))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("hostedMethods")
  void givesTheSameAnswerOnAFileAndInAStudy(String name) {
    SmallAreaMethod method = method(name);
    Map.Entry<String, String> host = host(method);
    Lab.run(SmallStudies.request(host.getKey(), folder.resolve("run"), name).export(1));
    double[] inStudy =
        Rows.numbers(Rows.read(folder.resolve("run/replicate-1/estimates.csv")), name);

    FirstProblem first = FirstProblem.of(host.getKey(), method);
    // NCS keeps the published priors for the paper's own pipeline.
    String priors = method.needs().contains(Need.MEANS) ? "scaled" : host.getValue();
    FitRequest request = ProblemFile.request(method, first.problem(), folder).priors(priors);
    for (Setting<?> setting : Studies.definition(host.getKey()).settings()) {
      if (method.settings().stream().anyMatch(own -> own.key().equals(setting.key()))) {
        request.set(setting.key(), setting.defaultText());
      }
    }
    Sheet fit = request.run(warning -> {}).table("estimates");
    Estimates onFile =
        first.scored(Estimates.of(fit.values("estimate")).with(Estimates.SD, fit.values("sd")));

    // Each of the two means rests on an effective sample size of at least 400.
    boolean isRandom = method.traits().contains(Trait.MAKES_DRAWS);
    double errorPerSd = isRandom ? Math.sqrt(2.0 / ChainPlan.LEAST_ESS) : stoppingError(method);
    int compared = 0;
    for (int row = 0; row < inStudy.length; row++) {
      double sd = onFile.column(Estimates.SD)[row];
      if (!Double.isNaN(sd)) {
        double tolerance = ERRORS * errorPerSd * sd + ROUNDING * Math.abs(inStudy[row]);
        assertThat(onFile.values()[row])
            .as("row %s", row)
            .isCloseTo(inStudy[row], within(tolerance));
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(20);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void takesRowsInAnyOrder(String name) {
    ContractTable shuffled = new ContractTable(method(name), 7, 0, 1);
    assertSameAnswers(fit(shuffled, "shuffled"), shuffled);
    assertThat(Rows.read(folder.resolve("shuffled/fit/estimates.csv")).get(0).get("domain"))
        .as("the output keeps the order of the input")
        .isEqualTo(Rows.read(folder.resolve("shuffled/areas.csv")).get(0).get("domain"))
        .isNotEqualTo("d00");
  }

  @ParameterizedTest
  @MethodSource("equivariantMethods")
  void followsTheUnitAndOriginOfTheData(String name) {
    ContractTable rescaled = new ContractTable(method(name), 0, -3e4, 0.001);
    assertSameAnswers(fit(rescaled, "rescaled"), rescaled);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void predictsUnsampledDomainsIfItPromisesTo(String name) {
    boolean promised = method(name).traits().contains(Trait.PREDICTS_UNSAMPLED);
    Collection<Map<String, String>> rows = fit(ContractTable.plain(method(name)), "plain").values();
    double[] direct =
        rows.stream()
            .mapToDouble(row -> Rows.number(row, "direct"))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    for (Map<String, String> row : rows) {
      boolean sampled = !ContractTable.UNSAMPLED.contains(row.get("domain"));
      assertThat(row.get("sampled")).isEqualTo(String.valueOf(sampled));
      if (sampled || promised) {
        assertThat(Rows.number(row, "estimate"))
            .isBetween(direct[0], direct[direct.length - 1])
            .isStrictlyBetween(Rows.number(row, "lower"), Rows.number(row, "upper"));
      } else {
        assertThat(row.get("estimate")).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void givesTheSameBytesOnAnyThreads(String name) {
    for (int threads : List.of(1, 3)) {
      Path own = folder.resolve("threads-" + threads);
      ContractTable.plain(method(name)).request(own).draws(200).threads(threads).run(warning -> {});
      Lab.run(study(name, own.resolve("run")).replicates(2).threads(threads));
    }
    for (String file : List.of("fit/estimates.csv", "fit/parameters.csv", "run/summary.csv")) {
      assertThat(folder.resolve("threads-3").resolve(file))
          .hasSameBinaryContentAs(folder.resolve("threads-1").resolve(file));
    }
  }

  /**
   * The sd of a mean is below the mean of the sds, unless the errors are all the same. For three
   * independent errors it is 0.58 of that, and less where a synthetic estimator's biases cancel.
   */
  @ParameterizedTest
  @MethodSource("methods")
  void givesJointErrors(String name) {
    ContractTable table = ContractTable.plain(method(name));
    Path out =
        table.request(folder).draws(200).aggregate(List.of("trio")).run(warning -> {}).folder();
    List<Map<String, String>> trios =
        Rows.where(Rows.read(out.resolve("aggregates.csv")), "level", "trio");
    List<Map<String, String>> rows = Rows.read(out.resolve("estimates.csv"));
    int compared = 0;
    for (Map<String, String> trio : trios) {
      double sum = 0;
      for (Map<String, String> row : rows) {
        boolean isPart =
            ContractTable.trio(row.get("domain")).equals(trio.get("domain"))
                && Objects.equals(row.get("period"), trio.get("period"))
                && Objects.equals(row.get("variable"), trio.get("variable"));
        sum += isPart ? Rows.number(row, "sd") : 0;
      }
      if (!Double.isNaN(sum)) {
        double mean = method(name).needs().contains(Need.COUNTS) ? sum : sum / 3;
        assertThat(Rows.number(trio, "sd") / mean).as("%s", trio).isBetween(0.2, 0.99);
        compared++;
      }
    }
    assertThat(compared).isGreaterThanOrEqualTo(10);
  }

  private static RunRequest study(String name, Path out) {
    if (hostedMethods().contains(name)) {
      return SmallStudies.request(host(method(name)).getKey(), out, name);
    }
    return method(name).needs().contains(Need.PROPORTIONS)
        ? SmallStudies.request("molina-rao", out, name)
        : RunRequest.of("custom")
            .set("generator", "area-level")
            .set("periods", "3")
            .estimators(List.of(name))
            .report(false)
            .out(out);
  }

  private void assertSameAnswers(Map<String, Map<String, String>> changed, ContractTable table) {
    Map<String, Map<String, String>> plain = fit(ContractTable.plain(table.method()), "plain");
    assertThat(changed.keySet()).isEqualTo(plain.keySet());
    for (String key : plain.keySet()) {
      double expected = Rows.number(plain.get(key), "estimate");
      double actual = (Rows.number(changed.get(key), "estimate") - table.origin()) / table.unit();
      double error = Math.hypot(mcse(plain.get(key)), mcse(changed.get(key)) / table.unit());
      if (table.orderSeed() != 0 && stoppingError(table.method()) > 0) {
        error = stoppingError(table.method()) * Rows.number(plain.get(key), "sd");
      }
      double tolerance =
          ERRORS * error + ROUNDING * (1000 + Math.abs(table.origin()) / table.unit());
      assertThat(actual).as(key).isCloseTo(expected, within(tolerance));
    }
  }

  /**
   * An optimiser that stops short keeps some of its random start, which follows the stream and the
   * order of the rows. Two of its answers differ by about this share of their sd.
   */
  private static double stoppingError(SmallAreaMethod method) {
    return method.traits().contains(Trait.STOPS_SHORT) ? 0.4 : 0;
  }

  private static double mcse(Map<String, String> row) {
    return row.containsKey("mcse") ? Rows.number(row, "mcse") : 0;
  }

  /** Returns the rows of estimates.csv by period, domain and variable. */
  private Map<String, Map<String, String>> fit(ContractTable table, String name) {
    Path out = table.request(folder.resolve(name)).run(warning -> {}).folder();
    Map<String, Map<String, String>> rows = new TreeMap<>();
    for (Map<String, String> row : Rows.read(out.resolve("estimates.csv"))) {
      rows.put(row.get("period") + " " + row.get("domain") + " " + row.get("variable"), row);
    }
    return rows;
  }

  private static Map.Entry<String, String> host(SmallAreaMethod method) {
    return HOSTS.stream()
        .filter(
            host -> Offer.meeting(method.needs(), Studies.definition(host.getKey())).isPresent())
        .findFirst()
        .orElseThrow(() -> new AssertionError("no study here can take " + method.name()));
  }

  private static SmallAreaMethod method(String name) {
    return Methods.catalogue().named(name);
  }
}
