package org.saelab.studies.papers.aspep.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.population.InputException;
import org.saelab.population.census.ClusterRows;
import org.saelab.population.census.Government;
import org.saelab.population.census.GovernmentCensus;
import org.saelab.population.census.GovernmentType;
import org.saelab.sampling.Sample;
import org.saelab.sampling.Stratum;
import org.saelab.tables.TableReader;
import org.saelab.tables.cells.ReadOptions;

class CutoffDesignTest {
  private static final String HEADER = "state,stratum,phase_one_size,cutoff\n";
  private static final int BIRTH = 5;

  /** Units 0 to 4 are counties, 5 a birth, 6 to 105 subcounty and 106 to 130 school districts. */
  private GovernmentCensus census = census(List.of("01"));

  private final List<String> warnings = new ArrayList<>();
  @TempDir Path folder;

  /** All the governments are in the last state. */
  private static GovernmentCensus census(List<String> states) {
    int state = states.size() - 1;
    List<Government> governments = new ArrayList<>();
    ClusterRows.Builder builder = new ClusterRows.Builder();
    for (int unit = 0; unit <= 130; unit++) {
      GovernmentType subcounty =
          unit % 2 == 0 ? GovernmentType.MUNICIPALITY : GovernmentType.TOWNSHIP;
      GovernmentType type =
          unit <= BIRTH
              ? GovernmentType.COUNTY
              : unit <= 105 ? subcounty : GovernmentType.SCHOOL_DISTRICT;
      governments.add(
          new Government("g" + unit, state, type, unit == BIRTH, unit == 0 ? 100_000 : 9999));
      builder.add(unit, state, new double[] {0, 10_000 + 100 * unit, 0, 0, 0});
    }
    ClusterRows rows = builder.build(governments.size(), states.size());
    return new GovernmentCensus(states, List.of("f"), governments, rows, rows);
  }

  private CutoffDesign fromFiles(String certainties, String strata) throws IOException {
    Files.writeString(folder.resolve("certainties.csv"), "unit_id\n" + certainties);
    Files.writeString(folder.resolve("strata.csv"), HEADER + strata);
    return CutoffDesign.fromFiles(
        census, folder, TableReader.of(ReadOptions.DETECT, warnings::add), 0.5);
  }

  private static int[] drawsByStratum(CutoffDesign design) {
    Sample sample = design.stratified().draw(RandomSource.SPLIT_MIX_64.create(1L));
    return IntStream.range(0, 4).map(h -> sample.end(h) - sample.start(h)).toArray();
  }

  private static int[] smallUnits(CutoffDesign design) {
    return IntStream.range(0, design.small().length).filter(unit -> design.small()[unit]).toArray();
  }

  @Test
  void theRuleTakesLargeAndNewUnitsAndSharesTheRestByRootSize() {
    CutoffDesign design = CutoffDesign.byRule(census, OptionalInt.of(18), 0.5);
    assertThat(design.stratified().certainties()).containsExactly(0, BIRTH);
    assertThat(drawsByStratum(design)).containsExactly(2, 10, 0, 5);
    assertThat(smallUnits(design)).isEmpty();
  }

  @Test
  void theUsualSampleIsAnEighthOfTheFrame() {
    assertThat(
            Arrays.stream(drawsByStratum(CutoffDesign.byRule(census, OptionalInt.empty(), 1))).sum()
                + 1)
        .isEqualTo(Math.round(0.122 * 130));
  }

  /** Phase-one sizes of 64 and 65 give the subcounty stratum 39 and 40 units. */
  @Test
  void aSubcountySampleOfFortyGetsACutoffThatHalvesUniformSizes() {
    assertThat(smallUnits(CutoffDesign.byRule(census, OptionalInt.of(64), 0.5))).isEmpty();
    assertThat(smallUnits(CutoffDesign.byRule(census, OptionalInt.of(65), 0.5)))
        .isEqualTo(IntStream.range(6, 56).toArray());
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 131})
  void anImpossibleSizeIsRefusedWithItsRange(int size) {
    assertThatThrownBy(() -> CutoffDesign.byRule(census, OptionalInt.of(size), 0.5))
        .hasMessageContainingAll("from 7 (1 certainties", "to 130");
  }

  /** Classes 0, 10, 20 and 99 have root frequencies 2, 1, 1 and 2. */
  @Test
  void theCutoffHalvesTheRootFrequencies() {
    assertThat(
            DesignRules.cumulativeRootFrequency(
                new double[] {50, 50, 50, 50, 71, 91, 250, 250, 250, 250}))
        .isEqualTo(72);
    assertThat(DesignRules.cumulativeRootFrequency(new double[] {7, 7})).isZero();
  }

  @Test
  void filesSetTheCertaintiesSizesAndCutoffs() throws IOException {
    assertThat(CutoffDesign.hasFiles(folder)).isFalse();
    CutoffDesign design = fromFiles("g2\n", "1,County,1,\n01,subcounty,8,0\n01,school,6,20800\n");
    assertThat(CutoffDesign.hasFiles(folder)).isTrue();
    assertThat(design.stratified().certainties()).containsExactly(2, BIRTH);
    assertThat(drawsByStratum(design)).startsWith(1, 8, 0);
    assertThat(smallUnits(design)).containsExactly(106, 107);
    assertThat(warnings).isEmpty();
  }

  @Test
  void eachStateHasItsOwnFourStrata() throws IOException {
    census = census(List.of("01", "02"));
    Stratum schools = fromFiles("g2\n", "02,school,6,0\n").stratified().strata().get(7);
    assertThat(schools.name()).isEqualTo("02 school");
    assertThat(schools.uncertain()).hasSize(25);
  }

  @Test
  void phaseTwoKeepsItsShareOfTheSmallUnits() throws IOException {
    assertThat(drawsByStratum(fromFiles("g2\n", "01,subcounty,8,99999\n01,school,1,99999\n")))
        .containsExactly(0, 4, 0, 1);
  }

  @Test
  void whatTheFilesAndTheCensusDoNotShareIsReported() throws IOException {
    CutoffDesign design = fromFiles("g2\nother\n", "01,subcounty,8,0\n02,school,6,0\n");
    assertThat(design.stratified().certainties()).hasSize(6 + 25);
    assertThat(warnings).hasSize(3);
    assertThat(String.join(" ", warnings))
        .contains(
            ": 1 governments are not in the census",
            "left out: 02.",
            "taken whole: 01 county, 01 school.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "g2    | 01,city,2,0                 | 'city' is not one of",
        "g2    | 01,county,2,0;01,county,2,0 | 01 county is a duplicate",
        "g2    | 01,county,5,0               | from the 4 governments",
        "g2    | 01,county,0,0               | a sample of 0",
        "g2    | 01,county,1.5,0             | a sample of 1.5",
        "g2    | 01,county,4,-1              | -1 is negative",
        "g2;g2 | 01,county,2,0               | g2 is a duplicate"
      },
      quoteCharacter = '"')
  void aFaultyRowIsNamed(String certainties, String strata, String message) {
    assertThatThrownBy(() -> fromFiles(certainties.replace(';', '\n'), strata.replace(';', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
