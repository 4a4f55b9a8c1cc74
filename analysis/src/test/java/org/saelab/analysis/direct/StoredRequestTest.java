package org.saelab.analysis.direct;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saelab.analysis.direct.DirectRequest.Statistic;
import org.saelab.analysis.direct.DirectRequest.Variance;
import org.saelab.analysis.select.SelectRequest;
import org.saelab.core.request.Options;
import org.saelab.estimators.survey.LonePsu;

/** Saved folders hold these very texts. A failure here means that they would be refused. */
class StoredRequestTest {
  @Test
  void directRequestIsSpeltAsReleased() {
    Map<String, Object> options =
        new HashMap<>(
            Map.of("file", "survey.csv", "out", "out", "domain", List.of("region", " district")));
    options.putAll(Map.of("y", List.of("a", "b"), "statistic", "ratio", "denominator", "x"));
    options.putAll(
        Map.of("weight", "w", "strata", "h,k", "psu", "village", "lone_psu", "grand-mean"));
    options.putAll(Map.of("variance", "brr", "replicate_weights", "rep*", "fay", 0.5));
    options.put("replicate_scale", List.of(1, 1e-4));
    DirectRequest request = Options.make(DirectRequest.class, options);
    assertThat(StoredRequest.of(request))
        .isEqualTo(
            "DirectRequest[file=survey.csv, out=out, target=Target[variables=[a, b],"
                + " statistic=RATIO, denominator=x], domain=[region,  district],"
                + " design=SurveyDesign[weight=w, strata=h,k, psu=village, fpc=null,"
                + " lonePsu=GRAND_MEAN], replication=Replication[variance=BRR, pattern=rep*,"
                + " fay=0.5, scales=[1.0, 1.0E-4]], smoothBy=[], smoothsLogs=true]");
  }

  @Test
  void laterOptionsAreSpeltAsReleased() {
    Map<String, Object> options =
        new HashMap<>(Map.of("file", "survey.csv", "y", "a", "statistic", "poverty_gap"));
    options.putAll(
        Map.of("probability", "p", "replicate_factors", true, "set", "direct.line=30.0"));
    options.putAll(Map.of("calibrate", "totals.csv", "bounds", List.of(0.5, 2)));

    assertThat(StoredRequest.flags(Options.make(DirectRequest.class, options)))
        .containsExactly(
            "--probability=p",
            "--replicate-factors",
            "--set=line=30",
            "--calibrate=totals.csv",
            "--calibration=logit",
            "--bounds=0.5,2",
            "--set=textbook=no");
  }

  @Test
  void choicesKeepTheNamesUnderWhichTheyAreStored() {
    assertThat(Statistic.values())
        .extracting(Statistic::name)
        .contains("TOTAL", "MEAN", "RATIO", "PROPORTION", "QUANTILE");
    assertThat(Variance.values())
        .extracting(Variance::name)
        .contains("LINEARISATION", "BRR", "JACKKNIFE", "SDR", "BOOTSTRAP");
    assertThat(LonePsu.values())
        .extracting(LonePsu::name)
        .contains("FAIL", "CERTAIN", "AVERAGE", "ADJUST", "GRAND_MEAN");
  }

  @Test
  void selectionIsSpeltAsReleased() {
    SelectRequest request =
        Options.make(
            SelectRequest.class,
            Map.of("file", "areas.csv", "out", "out", "factors", List.of("a", "b"), "y", "y"));
    assertThat(request.storedText())
        .isEqualTo(
            "SelectJob[file=areas.csv, out=out, factors=[a, b], responses=[y], logs=false,"
                + " threshold=0.03, seed=1]");
  }
}
