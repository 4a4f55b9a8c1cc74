package org.saelab.studies.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.methods.settings.Textbook;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.tables.cells.ReadOptions;

/** Saved blocks are known by these very texts. A failure here means that they would be lost. */
class StoredIdentitiesTest {
  private static final List<Setting<?>> DECLARED =
      List.of(
          Setting.path("data", ""),
          Setting.whole("n", "10", 1, 99, ""),
          Setting.choice("variances", "", "auto", "given", "smoothed"),
          Textbook.SETTING,
          Setting.number("slope", "1", 0, 9, ""));

  private static String identity(Map<String, String> data, Map<String, String> given) {
    return BlockIdentity.of("census", 7, data, Settings.of(DECLARED).with(given), DECLARED);
  }

  @Test
  void blocksOfTheTextbookAreKnownAsTheReleaseKnewThem() {
    Map<String, String> data = new TreeMap<>(Map.of("a.csv", "f00", "generator", "ba5"));
    Map<String, String> given = Map.of("textbook", "yes", "slope", ".50", "n", "5", "data", "a");
    assertThat(identity(data, given))
        .isEqualTo("census 7{a.csv=f00, generator=ba5}[n=5, slope=0.5]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "yes|auto|census 7{}[]",
        "yes|given|census 7{}[]",
        "yes|smoothed|census 7{}[variances=smoothed]",
        "no|auto|census 7{}[textbook=no]",
        "no|given|census 7{}[variances=given, textbook=no]"
      })
  void textbookIsNamedOnlyWhenItIsOff(String textbook, String variances, String expected) {
    assertThat(identity(Map.of(), Map.of("textbook", textbook, "variances", variances)))
        .isEqualTo(expected);
  }

  @Test
  void readOptionsAreSpeltAsReleased() {
    assertThat(ReadOptions.parse("cp1252", "semicolon", "comma").storedText())
        .isEqualTo("ReadOptions[encoding=windows-1252, separator=;, decimal=,]");
    assertThat(ReadOptions.parse(null, "tab", null).storedText())
        .isEqualTo("ReadOptions[encoding=null, separator=\t, decimal=null]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "STUDY|mine",
        "CATALOGUE|mine,method",
        "VARIANT|mine,variant c0de",
        "JAR|mine,jar c0de",
        "ADDED|mine,code c0de"
      })
  void sumsAreSavedUnderTheReleasedNames(RunEstimator.Source source, String expected) {
    RunEstimator estimator = new RunEstimator("mine", source, null, null, "c0de");
    assertThat(estimator.savedName(Map.of())).isEqualTo(expected);
    assertThat(estimator.savedName(new TreeMap<>(Map.of("method", "ml", "k", "2"))))
        .isEqualTo(expected + ",{k=2, method=ml}");
  }
}
