package org.saelab.estimators.area;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.bayes.VarianceSmoother;
import org.saelab.estimators.mcmc.Variates;
import org.saelab.population.area.DeviationGenerator;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;
import org.saelab.tables.cells.ReadOptions;

/**
 * Data thinning over many data sets whose truth is known. With -Dsaelab.sets=N it prints the table
 * of the manual, for several ε.
 */
class ThinningTest {
  private static final int SPLITS = 50;
  private static final int KEPT_SPLITS = 20;
  private static final int SETS = Integer.getInteger("saelab.sets", 100);
  private static final double USUAL_SHARE = 0.7;

  /** One data set, with the variances that the methods get and those that it is split by. */
  private record Data(double[] truth, double[] y, double[] given, double[] splitBy, double[] x) {}

  /** The EBLUP on x is set against the direct estimate, or against the EBLUP without x. */
  private record Case(
      String name, boolean againstDirect, Function<UniformRandomProvider, Data> source) {
    @Override
    public String toString() {
      return name;
    }
  }

  /**
   * The EBLUP's true and estimated MSE, its true ratio to its rival's, and the shares of verdicts.
   */
  private record Tally(
      double mse, double estimated, double error, double ratio, double right, double wrong) {}

  private static Case known(int domains, double modelSd, double slope, boolean againstDirect) {
    return new Case(
        "%s domains, model sd %s, slope %s, against %s"
            .formatted(domains, modelSd, slope, againstDirect ? "direct" : "no x"),
        againstDirect,
        stream -> {
          Variates random = new Variates(stream);
          double[] x = DoubleStream.generate(random::normal).limit(domains).toArray();
          double[] variances =
              IntStream.range(0, domains)
                  .mapToDouble(d -> 0.25 * Math.pow(16, (d + 0.5) / domains))
                  .toArray();
          double[] truth =
              Arrays.stream(x).map(value -> slope * value + modelSd * random.normal()).toArray();
          double[] y =
              IntStream.range(0, domains)
                  .mapToDouble(d -> truth[d] + Math.sqrt(variances[d]) * random.normal())
                  .toArray();
          return new Data(truth, y, variances, variances, x);
        });
  }

  private static Case deviation(String variances) {
    double[] shifts = IntStream.range(0, 100).mapToDouble(d -> d < 95 ? 0 : 3).toArray();
    return new Case(
        "deviation, split by " + variances + " variances",
        true,
        random -> {
          DeviationGenerator.Domains domains =
              new DeviationGenerator(shifts, new double[] {5, 10}, 1, 1, 1.5, 4, 3)
                  .generate(random, random);
          double[] smoothed =
              VarianceSmoother.fitted(
                  AreaData.of(domains.estimates(), domains.variances(), design(domains.x(), true)));
          return new Data(
              domains.truth(),
              domains.estimates(),
              domains.variances(),
              Map.of(
                      "true",
                      domains.trueVariances(),
                      "given",
                      domains.variances(),
                      "smoothed",
                      smoothed)
                  .get(variances),
              domains.x());
        });
  }

  /**
   * Simple random samples of about a fifteenth of the schools, in the counties that get at least
   * two.
   */
  private static Case schools(boolean isSmoothed) {
    Table table =
        TableReader.of(ReadOptions.DETECT, warning -> {})
            .read(Path.of(System.getProperty("saelab.root"), "examples/schools.csv"), List.of());
    double[] scores = table.numbers(table.column("api00"));
    double[] meals = table.numbers(table.column("meals"));
    Indices.Coding coding = Indices.code(scores.length, row -> table.text(row, 0));
    int[][] counties = Indices.byCode(coding.codes(), coding.count());
    BiFunction<double[], int[], double[]> pick =
        (values, rows) -> Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
    return new Case(
        "schools, split by " + (isSmoothed ? "smoothed" : "given") + " variances",
        true,
        random -> {
          List<double[]> rows = new ArrayList<>();
          for (int[] county : counties) {
            double[] y =
                pick.apply(
                    scores, Arrays.stream(county).filter(row -> random.nextInt(15) == 0).toArray());
            if (y.length > 1 && y.length < county.length && StatUtils.variance(y) > 0) {
              rows.add(
                  new double[] {
                    StatUtils.mean(pick.apply(scores, county)),
                    StatUtils.mean(y),
                    StatUtils.variance(y) * (1.0 / y.length - 1.0 / county.length),
                    StatUtils.mean(pick.apply(meals, county)),
                    y.length
                  });
            }
          }
          IntFunction<double[]> column = j -> rows.stream().mapToDouble(row -> row[j]).toArray();
          double[] smoothed =
              VarianceSmoother.fitted(
                  new AreaData(
                      column.apply(1),
                      column.apply(2),
                      column.apply(4),
                      design(column.apply(3), true),
                      design(Arrays.stream(column.apply(4)).map(Math::log).toArray(), true)
                          .withoutIntercept()));
          return new Data(
              column.apply(0),
              column.apply(1),
              column.apply(2),
              isSmoothed ? smoothed : column.apply(2),
              column.apply(3));
        });
  }

  private static DesignMatrix design(double[] x, boolean hasX) {
    return DesignMatrix.of(x.length, true, hasX ? Map.of("x", x) : Map.of());
  }

  static List<Case> knownVariances() {
    return List.of(
        known(50, 1, 1, true),
        known(50, 1, 0, false),
        known(50, 1, 0.25, false),
        known(50, 1, 1, false),
        deviation("true"));
  }

  @ParameterizedTest
  @MethodSource("knownVariances")
  void mseIsUnbiasedAndTheWorseMethodIsSeldomNamed(Case one) {
    Tally tally = run(one, USUAL_SHARE);
    assertThat(tally.estimated()).isCloseTo(tally.mse(), within(4 * tally.error()));
    assertThat(tally.wrong()).isLessThan(0.05 + 2 * Math.sqrt(0.05 * 0.95 / SETS));
  }

  @Test
  void noisyVariancesFlatterShrinkage() {
    Tally tally = run(deviation("given"), USUAL_SHARE);
    assertThat(tally.estimated()).isLessThan(tally.mse() - 3 * tally.error());
  }

  @Test
  @EnabledIfSystemProperty(named = "saelab.sets", matches = "\\d+")
  void otherCasesOfTheManualGiveFigures() {
    for (Case one :
        List.of(deviation("smoothed"), schools(false), schools(true), known(200, 1, 1, false))) {
      assertThat(run(one, USUAL_SHARE).mse()).isPositive();
    }
    for (double share : new double[] {0.5, 0.9}) {
      knownVariances().subList(0, 4).forEach(one -> assertThat(run(one, share).mse()).isPositive());
    }
  }

  private static Tally run(Case one, double share) {
    List<double[]> sets =
        IntStream.range(0, SETS)
            .parallel()
            .mapToObj(seed -> dataSet(one, share, RandomSource.L64_X128_MIX.create((long) seed)))
            .toList();
    IntToDoubleFunction mean = j -> sets.stream().mapToDouble(set -> set[j]).sum() / SETS;
    double ratio = mean.applyAsDouble(1) / mean.applyAsDouble(0);
    IntToDoubleFunction named =
        way ->
            sets.stream()
                    .filter(set -> way * Math.signum(1 - ratio) * (set[2] - set[3]) > set[4])
                    .count()
                / (double) SETS;
    double error =
        Math.sqrt(
            StatUtils.variance(sets.stream().mapToDouble(set -> set[3] - set[1]).toArray()) / SETS);
    Tally tally =
        new Tally(
            mean.applyAsDouble(1),
            mean.applyAsDouble(3),
            error,
            ratio,
            named.applyAsDouble(1),
            named.applyAsDouble(-1));
    if (System.getProperty("saelab.sets") != null) {
      System.out.println(one + ", epsilon " + share + ": " + tally);
    }
    return tally;
  }

  /**
   * Returns two methods' true MSEs on the thinned data, their estimated ones, and the least
   * difference that is called.
   */
  private static double[] dataSet(Case one, double share, UniformRandomProvider stream) {
    Data data = one.source().apply(stream);
    Variates random = new Variates(stream);
    int count = data.y().length;
    Thinning thinning = new Thinning(data.y(), data.splitBy(), share);
    double[] result = new double[5];
    Thinning.Errors[] errors = new Thinning.Errors[2];
    Arrays.setAll(
        errors, m -> new Thinning.Errors(new double[count], new double[count], new TreeMap<>()));
    for (int s = 0; s < SPLITS; s++) {
      Thinning.Split split = thinning.split(random::normal);
      for (int m = 0; m < 2; m++) {
        double[] estimates =
            m == 0 && one.againstDirect()
                ? split.training()
                : new Eblup(
                        AreaData.of(
                            split.training(),
                            ArrayMaths.scaled(1 / share, data.given()),
                            design(data.x(), m == 1)),
                        Eblup.Method.REML)
                    .estimates()
                    .values();
        for (int d = 0; d < count; d++) {
          double loss = Math.pow(estimates[d] - split.test()[d], 2) - split.noise()[d];
          errors[m].sums()[d] += loss;
          errors[m].counts()[d]++;
          result[m] += Math.pow(estimates[d] - data.truth()[d], 2) / (count * SPLITS);
          result[2 + m] += loss / (count * SPLITS);
        }
        if (s < KEPT_SPLITS) {
          errors[m].examples().put(s, estimates);
        }
      }
    }
    result[4] =
        TDistribution.of(count - 1).inverseCumulativeProbability(0.975)
            * thinning.standardError(errors[0], 1, errors[1]);
    return result;
  }
}
