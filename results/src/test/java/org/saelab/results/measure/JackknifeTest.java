package org.saelab.results.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The jackknife works from sums. These tests work from the replicates themselves. */
class JackknifeTest {
  private static final double ROUNDING = 1e-9;

  private static Jackknife finished(Replicates replicates, int blockSize) {
    Jackknife jackknife = replicates.jackknife();
    for (Replicates block : replicates.blocks(blockSize)) {
      jackknife.leaveOut(block.tally());
    }
    return jackknife;
  }

  private static Map<String, Figure> ofGroup(Jackknife jackknife) {
    Map<String, Figure> figures = new HashMap<>();
    jackknife.group(0, figures::put);
    return figures;
  }

  private static Map<String, Figure> ofDomain(Jackknife jackknife, int domain) {
    Map<String, Figure> figures = new HashMap<>();
    jackknife.cell(domain, figures::put);
    return figures;
  }

  @Property(seed = "1", tries = 40)
  void groupFiguresAndErrorsAreThoseOfBruteForce(
      @ForAll long seed,
      @ForAll @IntRange(min = 8, max = 20) int count,
      @ForAll @IntRange(min = 1, max = 5) int blockSize) {
    Replicates replicates = Replicates.draw(seed, count);
    Map<String, Figure> figures = ofGroup(finished(replicates, blockSize));
    for (Measure measure : Measures.COMMON) {
      String name = measure.name();
      double error = replicates.bruteForceError(blockSize, rest -> rest.ofGroup(name));
      assertThat(figures.get(name).value())
          .as(name)
          .isCloseTo(replicates.ofGroup(name), within(ROUNDING));
      assertThat(figures.get(name).mcse()).as(name).isCloseTo(error, within(ROUNDING));
    }
  }

  @Property(seed = "2", tries = 40)
  void domainErrorsAreThoseOfBruteForceWithNormalTheoryAsTheFloorOfASpread(
      @ForAll long seed,
      @ForAll @IntRange(max = 2) int domain,
      @ForAll @IntRange(min = 1, max = 5) int blockSize) {
    Replicates replicates = Replicates.draw(seed, 11);
    Map<String, Figure> figures = ofDomain(finished(replicates, blockSize), domain);
    for (Measure measure : Measures.COMMON) {
      String name = measure.name();
      double value = replicates.ofDomain(name, domain);
      double error = replicates.bruteForceError(blockSize, rest -> rest.ofDomain(name, domain));
      double floor =
          name.matches("empirical_se|cv") ? value / Math.sqrt(2 * (replicates.size() - 1)) : 0;
      assertThat(figures.get(name).value()).as(name).isCloseTo(value, within(ROUNDING));
      assertThat(figures.get(name).mcse())
          .as(name)
          .isCloseTo(Math.max(error, floor), within(ROUNDING));
    }
  }

  @Property(seed = "3", tries = 20)
  void missingEstimateIsLeftOutOfItsOwnDomainAlone(@ForAll long seed) {
    Replicates replicates = Replicates.draw(seed, 9);
    replicates.all().get(4).estimates()[1] = Double.NaN;
    Jackknife jackknife = finished(replicates, 1);

    assertThat(ofDomain(jackknife, 0).get("mse").replicates()).isEqualTo(9);
    assertThat(ofDomain(jackknife, 1).get("mse").replicates()).isEqualTo(8);
    for (Measure measure : Measures.COMMON) {
      String name = measure.name();
      assertThat(ofGroup(jackknife).get(name).value())
          .as(name)
          .isCloseTo(replicates.ofGroup(name), within(ROUNDING));
    }
  }

  /** Each squared error has a relative sd below √2, whatever the number of blocks. */
  @Test
  void squaredErrorOfAMeanIsUnbiasedWithUnequalBlocks() {
    int runs = 2000;
    int count = 7;
    double sum = 0;
    for (int seed = 0; seed < runs; seed++) {
      sum += Math.pow(ofDomain(finished(Replicates.draw(seed, count), 3), 0).get("bias").mcse(), 2);
    }
    assertThat(count * sum / runs).isCloseTo(1, within(4 * Math.sqrt(2.0 / runs)));
  }

  @Test
  void oneReplicateGivesAValueAndNoError() {
    Figure bias = ofGroup(finished(Replicates.draw(1, 1), 1)).get("bias");
    assertThat(bias.value()).isFinite();
    assertThat(bias.mcse()).isNaN();
  }

  @Test
  void measureIsLeftOutWhereAnEstimatorLacksItsColumns() {
    Tally tally = new Tally(Replicates.DOMAINS);
    tally.add(
        Outcome.of(new double[] {1, 2, 3}, new double[] {2, 2, 2}, Map.of(), new double[3]),
        null,
        Replicates.TERMS);
    assertThat(ofGroup(new Jackknife(Replicates.LAYOUT, Measures.COMMON, tally)))
        .containsKey("rmse")
        .doesNotContainKeys("coverage", "length", "ltr", "rmse_ratio");
  }

  @Test
  void measureForSomeGroupsIsGivenForNoOtherAndNoDomain() {
    Measure rows = Measure.pooled("rows", sums -> sums[0], Terms.COUNT);
    Measure never = Measure.pooled("never", sums -> sums[0], Terms.COUNT);
    List<Measure> measures = List.of(rows.onlyFor("all"::equals), never.onlyFor("other"::equals));
    Jackknife jackknife = new Jackknife(Replicates.LAYOUT, measures, Replicates.draw(1, 2).tally());

    assertThat(ofGroup(jackknife)).containsOnlyKeys("rows");
    assertThat(ofDomain(jackknife, 0)).isEmpty();
  }
}
