package org.saelab.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.analysis.Baselines;
import org.saelab.analysis.JobCall;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/** The method logistic on files, against reference/rivals/logistic. */
class LogisticTest {
  private static final Path DATA = Fixtures.inCheckout("reference/rivals/logistic");
  private static final Path SAMPLE = DATA.resolve("sample.csv");
  private static final Path POPULATION = DATA.resolve("population.csv");

  @TempDir Path folder;
  private int files;

  private Path last() {
    return folder.resolve("fit" + files);
  }

  private JobCall call(String options, Path sample, Path population) {
    files++;
    return JobCall.of(
        "estimate logistic {} --population {} --no-report --out {} " + options,
        sample,
        population,
        last());
  }

  private double[] column(String name) {
    return Rows.numbers(Rows.read(last().resolve("estimates.csv")), name);
  }

  private double[] estimates(String options, Path sample, Path population) {
    call(options, sample, population).succeeded();
    return column("estimate");
  }

  private Path write(String text) {
    return Fixtures.write(folder.resolve("file" + files++ + ".csv"), text);
  }

  /** Returns the population as a row for each pattern of some columns, with its units. */
  private Path patterns(String... columns) {
    Map<String, Integer> counts = new TreeMap<>();
    for (Map<String, String> unit : Rows.read(POPULATION)) {
      counts.merge(
          Arrays.stream(columns).map(unit::get).collect(Collectors.joining(",")), 1, Integer::sum);
    }
    StringBuilder text = new StringBuilder(String.join(",", columns) + ",units\n");
    counts.forEach((pattern, count) -> text.append(pattern + "," + count + "\n"));
    return write(text.toString());
  }

  @ParameterizedTest
  @CsvSource({"logistic-laplace, --set points=1", "logistic-quadrature, ''"})
  void agreesWithBothReferenceFits(String name, String points) {
    call(
            "--covariates x1,x2 --set textbook=yes --set predictor=plug-in " + points,
            SAMPLE,
            POPULATION)
        .succeeded();
    Path answers = DATA.resolve(name + ".csv");
    Baselines.assertEstimates(last(), answers);
    Baselines.assertParameters(last(), DATA.resolve(name + "-parameters.csv"));
    assertThat(column("effect"))
        .containsExactly(Rows.numbers(Rows.read(answers), "effect"), within(1e-6));
  }

  @Test
  void givesTheBestPredictorWithOrWithoutLinks() {
    double[] best = Rows.numbers(Rows.read(DATA.resolve("logistic-quadrature.csv")), "best");
    String options = "--covariates x1,x2";
    assertThat(estimates(options, SAMPLE, POPULATION)).containsExactly(best, within(1e-7));
    double[] sds = column("sd");
    assertThat(estimates(options + " --column id=", SAMPLE, POPULATION))
        .containsExactly(best, within(1e-7));
    assertThat(column("sd")).containsExactly(sds, within(1e-3));
  }

  @Test
  void takesPatternsWithCountsAndMeansWithoutUnitLevelCovariates() {
    assertThat(estimates("--covariates factor(x2)", SAMPLE, patterns("domain", "x2")))
        .containsExactly(estimates("--covariates x2", SAMPLE, POPULATION), within(1e-9));
    assertThat(estimates("", SAMPLE, patterns("domain")))
        .containsExactly(estimates("", SAMPLE, POPULATION), within(1e-9));
    call("--covariates x1", SAMPLE, patterns("domain"))
        .isRefused("only the domains' means", "'x1' varies");
    call("--covariates x2", SAMPLE, write("domain,x2,units\nD01,0,2.5\nD01,1,3\n"))
        .isRefused("whole number");
  }

  @Test
  void givesTotalsAndHeadcounts() {
    double[] rates = estimates("--covariates x1", SAMPLE, POPULATION);
    double[] totals = MathArrays.ebeMultiply(rates, column("units"));
    assertThat(estimates("--covariates x1 --indicators total", SAMPLE, POPULATION))
        .containsExactly(totals, within(1e-8));
    assertThat(estimates("--covariates x1 --set line=0.5", SAMPLE, POPULATION))
        .containsExactly(Arrays.stream(rates).map(rate -> 1 - rate).toArray(), within(1e-7));
  }

  /** Without covariates, a domain's unsampled units all have one chance, whatever their sizes. */
  @Test
  void countsPeople() {
    String sample = "id,domain,y\n1,a,1\n2,a,0\n3,b,0\n4,b,1\n";
    String population = "id,domain,size\n2,a,1\n1,a,5\n5,a,4\n3,b,3\n4,b,1\n";
    assertThat(estimates("--indicators mean,total", write(sample), write(population)))
        .containsExactly(new double[] {0.7, 7, 0.25, 1}, within(1e-7));
  }

  @Test
  void takesAnIndicatorOfTheUsersOwn() {
    Path code =
        Fixtures.write(
            folder.resolve("Zeros.java"),
            """
            public class Zeros implements org.saelab.studies.spi.Indicator {
              public double of(double[] y, double[] w) {
                double zeros = 0, all = 0;
                for (int i = 0; i < y.length; i++) {
                  zeros += w[i] * (1 - y[i]);
                  all += w[i];
                }
                return zeros / all;
              }
            }
            """);
    assertThat(estimates("--indicators " + code, SAMPLE, POPULATION))
        .containsExactly(estimates("--set line=1", SAMPLE, POPULATION), within(1e-9));
  }

  @Test
  void namesTheLevelsThatSeparateYFromTheFirstLevel() {
    String rows = "a,0,p,1\nb,0,p,2\na,0,q,1\nb,1,q,1\na,1,q,2\nb,0,q,2\na,1,r,3\nb,0,r,3\n";
    Path units = write("domain,y,kind,x\n" + rows.repeat(3));
    call("--covariates x,factor(kind)", units, units)
        .isRefused("separated by 'kind=q' with 'kind=r':");
  }

  @Test
  void keepsAnErrorWhereTheVarianceIsZero() {
    Path sample = write("domain,y\n" + "a,0\na,1\nb,0\nb,1\nc,0\nc,1\n".repeat(10));
    JobCall fit = call("", sample, write("domain,units\na,1e6\nb,1e6\nc,1e6\nd,1e6\n")).succeeded();
    assertThat(fit.err()).contains("estimated as zero");
    assertThat(column("estimate")).containsExactly(new double[] {0.5, 0.5, 0.5, 0.5}, within(1e-7));
    double pooled = Math.sqrt(0.25 / 60);
    assertThat(column("sd")[0]).isGreaterThan(1.1 * pooled);
    assertThat(column("sd")[3]).isGreaterThan(column("sd")[0]);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "0 1 2 0 1 0 1 1 | x   | y is not 0 or 1",
        "1 1 1 1 1 1 1 1 | x   | is 1 for all 8 sampled units",
        "0 0 1 1 0 0 1 1 | z,x | the covariate 'x' separates y",
        "0 0 0 1 0 1 1 1 | x,z | y is separated by 'x' with 'z'",
        "0 0 0 0 1 1 1 1 | x   | no domain has both a 0 and a 1",
        "0 1 0 1 1 0 0 1 | x --indicators gini | gini is not one",
        "0 1 0 1 1 0 0 1 | x --indicators mean,headcount --set line=1 | count different units"
      })
  void namesTheCauseOfARefusal(String ys, String options, String cause) {
    String[] y = ys.split(" ", -1);
    int[] z = {1, 1, 1, 1, 3, 3, 3, 0};
    StringBuilder text = new StringBuilder("domain,y,x,z\n");
    for (int unit = 0; unit < y.length; unit++) {
      text.append("d%s,%s,%s,%s\n".formatted(unit / 4, y[unit], unit % 4, z[unit]));
    }
    Path units = write(text.toString());
    call("--covariates " + options, units, units).isRefused(cause);
  }

  /** Within each domain x separates y, though not in the whole sample. */
  @Test
  void refusesAFitThatDoesNotConverge() {
    StringBuilder text = new StringBuilder("domain,y,x\n");
    for (int unit = 0; unit < 100; unit++) {
      text.append("d%s,%s,%s\n".formatted(unit / 10, unit % 10 > unit / 10 ? 1 : 0, unit % 10));
    }
    Path units = write(text.toString());
    call("--covariates x", units, units).isRefused("did not converge");
  }
}
