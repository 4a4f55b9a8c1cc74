package org.saelab.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.saelab.testing.Refusals.assertRefused;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.results.table.Sheet;
import org.saelab.studies.fit.FitRequest;
import org.saelab.testing.Fixtures;

/** The synthetic and composite estimators on a file, against closed forms and R's lm and qchisq. */
class CompositeFileTest {
  private static final String AREAS =
      """
      domain,estimate,variance,x,n,units
      a,12,9,2,3,40
      b,25,4,3,9,60
      c,18,16,4,2,80
      d,47,25,6,5,90
      e,31,4,7,12,100
      f,66,36,9,4,150
      g,40,9,10,10,120
      h,85,16,12,8,200
      i,,,5,0,60
      """;
  private static final double[] X = {2, 3, 4, 6, 7, 9, 10, 12, 5};
  private static final double[] Y = {12, 25, 18, 47, 31, 66, 40, 85};

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();
  private int fits;

  private FitRequest request(String method, String text) {
    Path file = Fixtures.write(folder.resolve("areas" + fits + ".csv"), text);
    return FitRequest.of(method, file, folder.resolve("fit" + fits++)).report(false);
  }

  private Sheet run(FitRequest request) {
    return request.run(warnings::add).table("estimates");
  }

  private Sheet bySampleSize(String text, UnaryOperator<FitRequest> options) {
    return run(options.apply(request("composite", text).set("weighting", "sample-size")));
  }

  private static double[] line(double intercept, double slope) {
    return Arrays.stream(X).map(x -> intercept + slope * x).toArray();
  }

  @Test
  void theDefaultIsWeightedLeastSquaresWithTheBiasInItsErrors() {
    Sheet fit = run(request("synthetic", AREAS).covariates("x").set("variances", "given"));
    assertThat(fit.values("estimate")).containsExactly(line(0.17295, 6.0323704), within(1e-5));
    double[] sds = {3.000522, 6.862211, 6.953797, 10.393985, 11.297984, 11.032614, 19.6308};
    double[] halves = {5.880901, 9.849014, 12.212962, 17.170538, 14.398429, 18.878421, 24.310415};
    double[] upper = ArrayMaths.plus(fit.values("upper"), -1, fit.values("estimate"));
    assertThat(Arrays.copyOf(fit.values("sd"), 7)).containsExactly(sds, within(1e-5));
    assertThat(Arrays.copyOf(upper, 7)).containsExactly(halves, within(1e-5));
  }

  @Test
  void theCoefficientsHaveTheErrorsOfWeightedLeastSquares() {
    FitRequest request = request("synthetic", AREAS).covariates("x").set("variances", "given");
    Sheet parameters = request.run(warnings::add).table("parameters");
    assertThat(Arrays.copyOf(parameters.values("sd"), 2))
        .containsExactly(new double[] {10.3044494, 1.4001984}, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({"no,mean", "yes,mean", "no,total"})
  void theRatioAndTheOverallMeanAreTheClassicalOnes(String textbook, String kind) {
    String text =
        AREAS.replace("\n", "," + kind + "\n").replace("units," + kind, "units,statistic");
    FitRequest ratio = request("synthetic", text).covariates("x").intercept(false);
    assertThat(run(ratio.set("textbook", textbook)).values("estimate"))
        .containsExactly(line(0, 324.0 / 53), within(1e-8));
    assertThat(run(request("synthetic", AREAS).set("textbook", textbook)).values("estimate"))
        .containsExactly(line(42_450.0 / 840, 0), within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({
    "yes,mse,0 0.9101662 0.6146688 0.7653955 0.9712421 0.7010119 0.9798682 0.881565",
    "yes,james-stein,0.8849468",
    "yes,sample-size,1 1 0.4245283 0.9433962 1 0.4528302 1 0.6792453",
    "no,mse,0.9610708 0.9809758 0.9238997 0.879223 0.9784653 0.842807 0.9578523 0.9373366",
    "no,james-stein,0.9639208"
  })
  void eachRuleGivesItsWeights(String textbook, String weighting, String expected) {
    Sheet fit =
        run(
            request("composite", AREAS)
                .covariates("x")
                .set("variances", "given")
                .set("textbook", textbook)
                .set("weighting", weighting));
    double[] weights = Arrays.stream(expected.split(" ")).mapToDouble(Double::valueOf).toArray();
    double[] synthetic =
        textbook.equals("yes") ? line(-0.0227596, 6.116643) : line(0.17295, 6.0323704);
    for (int row = 0; row < X.length; row++) {
      double weight = row < Y.length ? weights[row % weights.length] : 0;
      double direct = row < Y.length ? Y[row] : 0;
      assertThat(fit.values("direct_weight")[row]).isCloseTo(weight, within(1e-6));
      assertThat(fit.values("estimate")[row])
          .isCloseTo(weight * direct + (1 - weight) * synthetic[row], within(1e-5));
    }
  }

  @Test
  void aSyntheticEstimateFromLogsIsTheSameInDomainsThatAreAlike() {
    Sheet fit = run(request("synthetic", AREAS).transform("log"));
    assertThat(fit.values("estimate")).containsOnly(fit.values("estimate")[0]);
    assertThat(fit.values("estimate")[0]).isBetween(30.0, 55.0);
  }

  @Test
  void theSampleSizeWeightUsesTheSizesThatAFileHas() {
    String estimated = AREAS.replace(",n,", ",estimated_units,");
    assertThat(
            bySampleSize(estimated, fit -> fit.set("size_delta", "0.1")).values("direct_weight")[0])
        .isCloseTo(3 / (0.1 * 40), within(1e-9));
    assertThat(bySampleSize(AREAS.replace("units", "z"), fit -> fit).values("direct_weight")[0])
        .isCloseTo(3 / (53.0 / 9), within(1e-9));
    assertThat(warnings).anyMatch(warning -> warning.contains("equally large"));
  }

  @Test
  void theSampleSizeWeightNamesWhatItLacks() {
    assertRefused(() -> bySampleSize(AREAS.replace(",n,", ",z,"), fit -> fit), "the column n");
    assertRefused(
        () -> bySampleSize(AREAS.replace(",2,80", ",2,"), fit -> fit), "column units", "'c'");
    assertRefused(
        () -> bySampleSize(AREAS.replace("units", "z"), fit -> fit.set("textbook", "yes")),
        "column units");
  }

  @Test
  void anExactDomainKeepsItsEstimateAndDoesNotSetTheCommonWeight() {
    String text =
        AREAS
            .replace("\n", ",no\n")
            .replace("units,no", "units,exact")
            .replace("85,16,12,8,200,no", "85,0,12,200,200,yes");
    Sheet fit =
        run(
            request("composite", text)
                .covariates("x")
                .set("variances", "given")
                .set("weighting", "james-stein"));
    assertThat(fit.values("estimate")[7]).isEqualTo(85);
    assertThat(fit.values("direct_weight")[7]).isEqualTo(1);
    assertThat(fit.values("direct_weight")[0]).isLessThan(0.99);
  }
}
