package org.saelab.studies.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.core.request.Listener;
import org.saelab.methods.settings.GaussianSettings;
import org.saelab.methods.settings.MultivariateSettings;
import org.saelab.results.comparison.Comparison;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;
import org.saelab.studies.api.Lab;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.testing.SmallStudies;
import org.saelab.testing.Fixtures;
import org.saelab.testing.RecordingListener;
import org.saelab.testing.Refusals;
import org.saelab.testing.Rows;

class MethodSettingsTest {
  @TempDir Path folder;

  private final RecordingListener listener = new RecordingListener();

  private RunRequest request(String name, String... estimators) {
    return SmallStudies.request("deviation", folder.resolve(name), estimators).replicates(3);
  }

  private String mse(RunRequest request, String estimator) {
    return Rows.summary(Studies.run(request, listener).folder())
        .get("y " + estimator + " all mse")
        .get("value");
  }

  @Test
  void scopedAndBareKeysReachTheMethodAlike() {
    String ml = mse(request("scoped", "fh-eblup").set("fh-eblup.method", "ml"), "fh-eblup");
    assertThat(mse(request("bare", "fh-eblup").set("method", "ML"), "fh-eblup")).isEqualTo(ml);
    assertThat(mse(request("default", "fh-eblup"), "fh-eblup")).isNotEqualTo(ml);
    assertThat(mse(request("scoped", "fh-eblup").set("method", "ml"), "fh-eblup")).isEqualTo(ml);
    assertThat(listener.savedShare()).isEqualTo(1);
  }

  @Test
  void scopedKeyLeavesOtherMethodsAloneAndBeatsTheBareOne() {
    String free = mse(request("free", "fhs"), "fhs");
    String fixed = mse(request("fixed", "fhs").set("a", "2"), "fhs");
    assertThat(fixed).isNotEqualTo(free);
    assertThat(mse(request("other", "fhs", "fhsc").set("fhsc.a", "2"), "fhs")).isEqualTo(free);
    assertThat(mse(request("both", "fhs").set("a", "9").set("fhs.a", "2"), "fhs")).isEqualTo(fixed);
  }

  @Test
  void gridOverAScopedKeyPairsTheScenarios() {
    Lab.run(request("grid", "direct", "fh-eblup").grid("fh-eblup.method", List.of("reml", "ml")));
    List<Map<String, String>> rows =
        Rows.where(
            Rows.where(Rows.read(folder.resolve("grid/summary.csv")), "measure", "mse"),
            "group",
            "all");
    assertThat(
            Rows.where(rows, "estimator", "direct").stream()
                .map(row -> row.get("value"))
                .distinct())
        .hasSize(1);
    assertThat(Rows.where(rows, "estimator", "fh-eblup").stream().map(row -> row.get("value")))
        .containsExactly(
            mse(request("reml", "fh-eblup"), "fh-eblup"),
            mse(request("ml", "fh-eblup").set("fh-eblup.method", "ml"), "fh-eblup"));
  }

  @Test
  void tunedMethodJoinsASavedRunButCannotBeRetunedInIt() {
    Lab.run(request("run", "direct"));
    String before = timeOf("run", "direct");
    Lab.run(request("run", "direct", "mfh").set("mfh.beta_sd", "5"));
    assertThat(timeOf("run", "direct")).as("direct is not fitted again").isEqualTo(before);
    Refusals.assertRefused(
        () -> Lab.run(request("run", "direct", "mfh").set("mfh.beta_sd", "6")),
        "mfh.beta_sd is 5 there and 6 here");
    Refusals.assertRefused(
        () -> Lab.run(request("run", "direct", "mfh")), "mfh.beta_sd is 5 there and not set here");
  }

  /** An estimator's seconds a fit change whenever it is fitted again. */
  private String timeOf(String run, String estimator) {
    try {
      return Files.readAllLines(folder.resolve(run).resolve("run.json")).stream()
          .filter(line -> line.contains("\"" + estimator + "\" :"))
          .map(line -> line.replace(",", ""))
          .findFirst()
          .orElseThrow();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void sumsOfAnUnfinishedRunAreNotPooledWithThoseOfOtherSettings() {
    AtomicInteger done = new AtomicInteger();
    Listener stopper =
        new Listener() {
          @Override
          public void progress(String work, double share) {
            done.addAndGet(share > 0 ? 1 : 0);
          }

          @Override
          public boolean wantsToStop() {
            return done.get() >= 2;
          }
        };
    for (RunRequest stopped : List.of(request("run", "fh-eblup"), request("run", "direct"))) {
      assertThatThrownBy(() -> Studies.run(stopped.threads(1), stopper))
          .isInstanceOf(CancellationException.class);
      done.set(0);
    }
    assertThat(mse(request("run", "fh-eblup").set("method", "moments"), "fh-eblup"))
        .isEqualTo(mse(request("fresh", "fh-eblup").set("method", "moments"), "fh-eblup"));
  }

  @Test
  void tunedMethodNoLongerAnswersToThePaper() {
    RunRequest request =
        RunRequest.of("deviation")
            .set("b", "1")
            .set("lambda", "4")
            .estimators(List.of("fh", "fhs"));
    List<Comparison> verdicts =
        Studies.run(request.set("fhs.a", "2").replicates(3).report(false).out(folder), listener)
            .comparisons();
    assertThat(verdicts)
        .filteredOn(one -> one.published().key().estimator().equals("fhs"))
        .isNotEmpty()
        .allMatch(one -> one.reason().equals("the paper did not use fhs.a=2"));
    assertThat(verdicts)
        .filteredOn(one -> one.published().key().estimator().equals("fh"))
        .isNotEmpty()
        .noneMatch(one -> one.verdict() == Comparison.Verdict.NOT_COMPARABLE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fh-eblup.metod|ml|Did you mean 'fh-eblup.method'?",
        "fh-eblub.method|ml|unknown estimator 'fh-eblub'",
        "fh-eblup.method|mle|setting fh-eblup.method: 'mle' is not a choice",
        "direct.method|ml|Choices: direct.textbook",
        "fh-eblup.lambda|2|lambda is a setting of the study",
        "fhs.fdr|0.2|is for fits to files",
        "restrict|raw|mfh needs raw sums, which deviation does not have",
        "nothing|1|unknown setting 'nothing'"
      })
  void badSettingIsRefusedBeforeAnyWork(String key, String value, String message) {
    Refusals.assertRefused(
        () -> Lab.run(request("run", "direct", "fh-eblup", "fhs", "mfh").set(key, value)), message);
    assertThat(folder.resolve("run")).doesNotExist();
  }

  @Test
  void bareKeyWithTwoDefaultsIsRefusedUntilItIsScoped() {
    Supplier<RunRequest> both =
        () -> SmallStudies.request("ncs", folder.resolve("run"), "fh-multivariate", "mfh");
    Refusals.assertRefused(
        () -> Lab.run(both.get().set("beta_sd", "5")),
        "beta_sd is ambiguous",
        "fh-multivariate has the default 100",
        "mfh has the default 10",
        "mfh.beta_sd");
    assertThat(folder.resolve("run")).doesNotExist();
    assertThat(
            Lab.run(both.get().set("mfh.beta_sd", "5")).summary().stringColumn("estimator").asSet())
        .containsExactlyInAnyOrder("fh-multivariate", "mfh");
  }

  @Test
  void twoDeclarationsOfOneKeyMustAgreeOnItsDefault() {
    List<Setting<?>> both = new ArrayList<>(GaussianSettings.GROUPED);
    both.addAll(MultivariateSettings.ALL);
    Refusals.assertRefused(() -> Settings.of(both), "beta_sd", "'10' and '100'");
  }

  @Test
  void unmetNeedIsFoundBeforeAnyInputIsRead() {
    RunRequest request =
        RunRequest.of("aspep").set("data", "no-such-folder").estimators(List.of("com", "mv"));
    Refusals.assertRefused(
        () -> Lab.run(request.out(folder.resolve("run"))),
        "mv needs periods, which aspep does not have");
  }

  @Test
  void settingOfAMethodThatDoesNotRunGetsAWarning() {
    mse(request("run", "direct").set("mfh.beta_sd", "5"), "direct");
    assertThat(listener.warnings()).contains("mfh.beta_sd has no effect");
  }

  @Test
  void studyFileTakesScopedKeysAndNamesTheLineOfABadOne() {
    String start =
        "population: {generator: deviation, domains: 40, b: 1, lambda: 4}\n"
            + "estimators: [fh-eblup]\n"
            + "replicates: 3\n";
    Path good =
        Fixtures.write(folder.resolve("good.yaml"), start + "settings: {fh-eblup.method: ml}\n");
    assertThat(mse(RunRequest.fromFile(good).report(false).out(folder.resolve("file")), "fh-eblup"))
        .isEqualTo(mse(request("options", "fh-eblup").set("fh-eblup.method", "ml"), "fh-eblup"));
    Path bad =
        Fixtures.write(folder.resolve("bad.yaml"), start + "settings: {fh-eblup.method: mle}\n");
    Refusals.assertRefused(
        () -> Lab.run(RunRequest.fromFile(bad).out(folder.resolve("bad"))),
        "bad.yaml, line 4",
        "'mle'");
  }
}
