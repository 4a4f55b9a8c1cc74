package org.saelab.analysis.direct;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.saelab.analysis.direct.DirectRequest.Statistic;
import org.saelab.analysis.direct.DirectRequest.Variance;
import org.saelab.analysis.select.SelectJob;
import org.saelab.estimators.survey.LonePsu;

/** Saved folders hold these very texts. A failure here means that they would be refused. */
class StoredRequestTest {
  @Test
  void directRequestIsSpeltAsReleased() {
    DirectRequest request =
        new DirectRequest(
            Path.of("survey.csv"),
            Path.of("out"),
            new DirectRequest.Target(List.of("a", "b"), Statistic.RATIO, "x"),
            List.of("region", "district"),
            new DirectRequest.SurveyDesign("w", "h,k", "village", null, LonePsu.GRAND_MEAN),
            new DirectRequest.Replication(Variance.BRR, "rep*", 0.5, List.of(1.0, 1e-4)),
            List.of(),
            true);
    assertThat(StoredRequest.of(request))
        .isEqualTo(
            "DirectRequest[file=survey.csv, out=out, target=Target[variables=[a, b],"
                + " statistic=RATIO, denominator=x], domain=[region, district],"
                + " design=SurveyDesign[weight=w, strata=h,k, psu=village, fpc=null,"
                + " lonePsu=GRAND_MEAN], replication=Replication[variance=BRR, pattern=rep*,"
                + " fay=0.5, scales=[1.0, 1.0E-4]], smoothBy=[], smoothsLogs=true]");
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
    SelectJob job =
        new SelectJob(
            Path.of("areas.csv"), Path.of("out"), List.of("a", "b"), List.of("y"), false, 0.03, 1);
    assertThat(job.storedText())
        .isEqualTo(
            "SelectJob[file=areas.csv, out=out, factors=[a, b], responses=[y], logs=false,"
                + " threshold=0.03, seed=1]");
  }
}
