package org.saelab.studies.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.saelab.studies.audit.Scores.Answer;

/** The card's figures and sentences, on answers whose faults are planted. The truth is 10. */
class CardTest {
  private static final int DOMAINS = 50;
  private static final Answer NONE = new Answer(Double.NaN, Double.NaN, Double.NaN, Double.NaN, 10);

  private static Answer answer(double error, double sd) {
    return new Answer(10 + error, sd, 10 + error - 1.96 * sd, 10 + error + 1.96 * sd, 10);
  }

  /**
   * The rival is right: its errors are N(0, 1), and it says so. The method is given those errors.
   */
  private static CardLine line(
      int replicates, long seed, BiFunction<Integer, Double, Answer> method) {
    SplittableRandom random = new SplittableRandom(seed);
    CardLine line = new CardLine(Place.of("here"), "mine", List.of("poor", "right"));
    for (int replicate = 0; replicate < replicates; replicate++) {
      double[] errors = random.doubles(DOMAINS).map(unused -> random.nextGaussian()).toArray();
      line.add(
          Map.of(
              "mine",
                  IntStream.range(0, DOMAINS).mapToObj(d -> method.apply(d, errors[d])).toList(),
              "poor", IntStream.range(0, DOMAINS).mapToObj(d -> answer(3 * errors[d], 3)).toList(),
              "right", IntStream.range(0, DOMAINS).mapToObj(d -> answer(errors[d], 1)).toList()),
          DOMAINS);
    }
    return line;
  }

  private static List<Fault> shown(CardLine line) {
    return List.of(Fault.values()).stream()
        .filter(fault -> fault.verdict(line) == Fault.Verdict.SHOWN)
        .toList();
  }

  private static String findings(CardLine line) {
    AuditPlan plan = new AuditPlan("mine", List.of(), Map.of());
    return String.join(
        "\n", new CardSentences(new Card(plan, List.of(line), Map.of(), Map.of())).findings());
  }

  @Test
  void rightMethodHasNoFault() {
    CardLine line = line(200, 1, (d, error) -> answer(error, 1));
    assertThat(findings(line))
        .isEqualTo(
            "It answers every domain, and no figure is past a limit, in 1 of the card's 1 lines.");
  }

  @Test
  void eachPlantedFaultIsNamed() {
    assertThat(shown(line(200, 1, (d, error) -> answer(error, 0.7))))
        .containsExactly(Fault.LOW_COVERAGE, Fault.LOW_MSE);
    assertThat(shown(line(200, 1, (d, error) -> answer(error, 2))))
        .containsExactly(Fault.HIGH_COVERAGE, Fault.HIGH_MSE);
    assertThat(shown(line(200, 1, (d, error) -> answer(0.8 * error - 0.6, 1))))
        .containsExactly(Fault.BIAS);
    assertThat(findings(line(200, 1, (d, error) -> answer(1.5 * error, 1.5))))
        .isEqualTo("Its RMSE is more than 1.1 times a rival's in here (1.50 of right).");
  }

  @Test
  void biasIsNamedThoughTheTruthDwarfsIt() {
    assertThat(shown(line(200, 1, (d, error) -> answer(0.1 * error + 0.1, 0.14))))
        .containsExactly(Fault.BIAS);
  }

  /** Its coverage is 0.92 exactly, so the claim is false. 2.5% of 400 is 10, with an sd of 3.1. */
  @Test
  void figureAtItsLimitIsSeldomCalledAFault() {
    int claims = 0;
    int unsettled = 0;
    for (int seed = 0; seed < 400; seed++) {
      Fault.Verdict verdict =
          Fault.LOW_COVERAGE.verdict(line(5, seed, (d, error) -> answer(error, 1.7507 / 1.96)));
      claims += verdict == Fault.Verdict.SHOWN ? 1 : 0;
      unsettled += verdict == Fault.Verdict.UNSETTLED ? 1 : 0;
    }
    assertThat(claims).isLessThanOrEqualTo(22);
    assertThat(unsettled).isGreaterThan(100);
  }

  /** The errors of a mean, a share and a variance of 10,000 normal draws are known. */
  @Test
  void errorsAreThoseOfTheory() {
    Scores own = line(200, 2, (d, error) -> answer(error, 1)).own();
    // An error that is estimated from 200 replicates has a relative sd of 5%.
    assertThat(own.relativeBias().mcse() / 0.001).isCloseTo(1, within(0.2));
    assertThat(own.coverage().mcse() / Math.sqrt(0.95 * 0.05 / 1e4)).isCloseTo(1, within(0.2));
    assertThat(own.mseBias().mcse() / Math.sqrt(2 / 1e4)).isCloseTo(1, within(0.2));
    assertThat(own.rmse().mcse() / Math.sqrt(0.5 / 1e4)).isCloseTo(1, within(0.2));
  }

  @Test
  void methodThatSkipsTheHardDomainsLooksNoBetter() {
    CardLine line = line(200, 1, (d, error) -> Math.abs(error) > 1 ? NONE : answer(error, 1));
    assertThat(line.rmseRatio().value()).isEqualTo(1);
    assertThat(line.own().coverage().value())
        .isCloseTo(0.6827, within(4 * line.own().coverage().mcse()));
    assertThat(findings(line))
        .contains("cover less than 0.92", "It gives no estimate for some domains in here (3")
        .doesNotContain("It answers every domain");
  }

  @Test
  void missingIntervalIsAMiss() {
    CardLine line = line(20, 1, (d, error) -> answer(error, d < 10 ? Double.NaN : 10));
    assertThat(line.own().coverage().value()).isEqualTo(0.8);
    assertThat(findings(line)).contains("no interval in here (20.0%; the others cover 1.00)");
    assertThat(findings(line(20, 1, (d, error) -> answer(error, Double.NaN))))
        .contains("It gives no intervals")
        .doesNotContain("cover less");
  }

  @Test
  void rivalWithFewEstimatesIsNotTheBest() {
    CardLine line = new CardLine(Place.of("here"), "mine", List.of("picky", "plain"));
    line.add(
        Map.of(
            "mine", List.of(answer(1, 1), answer(1, 1), answer(1, 1)),
            "picky", List.of(answer(0.1, 1), NONE, NONE),
            "plain", List.of(answer(2, 1), answer(2, 1), NONE)),
        3);
    assertThat(line.bestRival()).contains("plain");
    assertThat(line.rmseRatio().value()).isEqualTo(0.5);
  }
}
