package org.saelab.studies.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.saelab.testing.Refusals.assertRefused;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.core.request.Listener;
import org.saelab.estimators.Estimates;
import org.saelab.studies.RunRequest;
import org.saelab.studies.api.Lab;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/** Allocations, minimums and the reliable share in the general study. */
class SampleSizeTest {
  @TempDir Path folder;

  /** Takes settings as KEY=VALUE, between spaces. */
  private RunRequest request(String study, String settings) {
    RunRequest request =
        RunRequest.of(study).estimators(List.of("direct")).replicates(2).threads(1).report(false);
    for (String setting : settings.split(" ", -1)) {
      String[] parts = setting.split("=", 2);
      request.set(parts[0], parts[1]);
    }
    return request.out(folder);
  }

  private RunRequest schools(String settings) {
    return request("census", "domain=county y=api00 n=400 " + settings)
        .set("data", Fixtures.inCheckout("examples/schools.csv").toString());
  }

  /** Returns the domains' sample sizes in the first replicate. */
  private static double[] sampleSizes(RunRequest request) {
    List<double[]> seen = new CopyOnWriteArrayList<>();
    SmallAreaMethod spy =
        Methods.of(
            "spy",
            Set.of(Need.AREAS),
            (problem, context) -> {
              seen.add(problem.get(Need.AREAS).values("n"));
              return Estimates.of(problem.get(Need.AREAS).values("estimate"));
            });
    Lab.run(request.addMethod(spy));
    return seen.get(0);
  }

  /** Three counties have 3, 3 and 4 schools. */
  @ParameterizedTest
  @CsvSource({
    "design=srs",
    "allocation=neyman allocate_by=api99",
    "design=cube balance=meals allocation=power power=0.5"
  })
  void minimumWithoutStrataHoldsInEachDomain(String design) {
    double[] sizes = sampleSizes(schools("minimum=5 " + design));

    Arrays.sort(sizes);
    assertThat(sizes).startsWith(3, 3, 4, 5);
    assertThat(Arrays.stream(sizes).sum()).isEqualTo(400);
  }

  @Test
  void generatedDomainsShareTheirPsus() {
    double[] sizes =
        sampleSizes(
            request(
                "custom",
                "generator=nested-error domains=3 units=50 last_units=5000 psu_units=10"
                    + " design=two-stage psu=psu psus=30 n=2 minimum=4"));

    assertThat(sizes).containsExactly(8, 8, 44);
  }

  @Test
  void minimumInStrataThatCutAcrossDomainsIsPointedOutOnce() {
    RunRequest request =
        schools("strata=type minimum=5").grid("allocation", List.of("each", "proportional"));

    assertThat(Lab.call(request.build(), Listener.SILENT).warnings())
        .filteredOn(warning -> warning.contains("set strata to 'county'"))
        .hasSize(1);
  }

  @Test
  void gridMayHoldDesignsAndAllocationsThatPassOverASetting() {
    Lab.run(
        schools("strata=type balance=api99,meals allocate_by=api99 power=0.5")
            .grid("design", List.of("srs", "local-pivotal"))
            .grid("allocation", List.of("neyman", "power")));

    assertThat(
            Rows.read(folder.resolve("summary.csv")).stream()
                .map(row -> row.get("scenario"))
                .distinct())
        .hasSize(4);
  }

  @ParameterizedTest
  @CsvSource({
    "minimum=10, exceeds the sample size of 400",
    "minimum=5 strata=type, minimum=5 has no effect while each stratum",
    "minimum=5 design=per-domain, minimum=5 has no effect on the design per-domain",
    "strata=type allocation=neyman, needs 'allocate_by'",
    "strata=type allocation=neyman allocate_by=api00, a real survey does not know",
    "allocation=neyman allocate_by=api99, needs 'strata'",
    "strata=type allocation=power, needs 'power'",
    "strata=type allocation=proportional power=0.5, power=0.5 has no effect",
    "allocate_by=api99, allocate_by=api99 has no effect",
    "design=cube, needs 'balance'",
    "balance=meals, balance=meals has no effect on the design srs",
    "design=cube balance=api00, a real survey does not know",
    "design=cube balance=meal, 'meals'",
    "design=local-pivotal balance=type, is not a number"
  })
  void badDesignGetsItsCause(String settings, String cause) {
    assertRefused(() -> Lab.run(schools(settings)), cause);
  }

  @Test
  void generatedYCannotBeBalancedOn() {
    assertRefused(
        () -> Lab.run(request("custom", "generator=nested-error design=cube n=99 balance=x,y")),
        "a real survey does not know");
  }

  /** The estimate is N(0, 4) and its sd 1, so its CV is under 0.5 with probability 2 Φ(−1). */
  @Test
  void reliableShareHasItsBinomialValueAndError() {
    Lab.run(
        request(
                "custom",
                "generator=area-level domains=50 intercept=0 slope=0 error_sd=1 reliable_cv=0.5"
                    + " textbook=yes model_sd="
                    + Math.sqrt(3))
            .replicates(400));

    Map<String, String> row = Rows.summary(folder).get("y direct all reliable_share");
    double error = Math.sqrt(0.3173 * 0.6827 / (50 * 400));
    assertThat(Rows.number(row, "value")).isCloseTo(0.3173, within(4 * error));
    // The jackknife has at least 25 blocks, so its error is within 1 / √50 of itself.
    assertThat(Rows.number(row, "mcse")).isCloseTo(error, within(4 * error / Math.sqrt(50)));
  }

  @Test
  void missingEstimatesSdsAndFitsAreNotReliable() {
    double none = Double.NaN;
    Estimates patchy =
        Estimates.of(new double[] {10, -10, 10, 10, none, 0, 10, 10})
            .with(Estimates.SD, new double[] {1, 1, 2, none, 1, 0, 3, 3});
    AtomicInteger calls = new AtomicInteger();
    SmallAreaMethod failing =
        Methods.of(
            "failing",
            Set.of(Need.AREAS),
            (problem, context) -> {
              if (calls.incrementAndGet() % 2 == 0) {
                throw new IllegalStateException("no luck");
              }
              return patchy;
            });
    Lab.run(
        request("custom", "generator=area-level domains=8 reliable_cv=0.2")
            .addMethod(failing)
            .addEstimator("patchy", (areas, sample, random) -> patchy)
            .addEstimator("bare", (areas, sample, random) -> Estimates.of(areas.values("x")))
            .replicates(4));

    var summary = Rows.summary(folder);
    assertThat(summary.get("y patchy all reliable_share")).containsEntry("value", "0.25");
    assertThat(summary.get("y failing all reliable_share")).containsEntry("value", "0.125");
    assertThat(summary.get("y bare all reliable_share")).containsEntry("value", "0");
  }

  @Test
  void reliableShareNeedsItsThreshold() {
    assertRefused(
        () -> Lab.run(schools("design=srs").measures(List.of("reliable_share"))), "reliable_cv");
  }
}
