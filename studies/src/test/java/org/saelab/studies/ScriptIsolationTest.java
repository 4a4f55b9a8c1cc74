package org.saelab.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.estimators.Estimates;
import org.saelab.studies.api.Lab;
import org.saelab.studies.fit.FitRequest;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Prerequisites;
import org.saelab.testing.Rows;

/** A script's figures depend on its files, its arguments and its seed, and on nothing else. */
class ScriptIsolationTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  /** Writes a script, or skips the test if it cannot run. */
  private Path script(String name, String library, String text)
      throws IOException, InterruptedException {
    boolean isR = name.endsWith(".R");
    String program = Prerequisites.program(isR ? "Rscript" : "python3");
    if (!library.equals("-")) {
      ProcessBuilder check =
          isR
              ? new ProcessBuilder(program, "-e", "library(" + library + ")")
              : new ProcessBuilder(
                  System.getenv().getOrDefault("SAELAB_PYTHON", program),
                  "-c",
                  "import " + library);
      assumeTrue(check.start().waitFor() == 0, library + " is not installed");
    }
    return Fixtures.write(folder.resolve(name), text + "\n");
  }

  private RunRequest schools(String out) {
    return RunRequest.of("census")
        .set("data", Fixtures.inCheckout("examples/schools.csv").toString())
        .set("domain", "county")
        .set("y", "api00")
        .set("auxiliary", "api99")
        .set("n", "200")
        .estimators(List.of("direct"))
        .replicates(2)
        .threads(1)
        .report(false)
        .out(folder.resolve(out));
  }

  /** Returns the bias of the estimator "mine", less that of the direct estimate. */
  private double shift(RunRequest request) {
    Lab.run(request);
    Path out = request.folder();
    assertThat(Rows.read(out.resolve("failures.csv"))).isEmpty();
    return Rows.number(Rows.summary(out).get("api00 mine sampled bias"), "value")
        - Rows.number(Rows.summary(out).get("api00 direct sampled bias"), "value");
  }

  private List<String> fit(Path script, String out) {
    Path areas =
        Fixtures.write(
            folder.resolve("areas.csv"),
            "domain,estimate,variance,shape\na,1,1,p\nb,2,1,"
                + "x".repeat(20_000)
                + "\nc,30,1,q\n");
    Lab.estimate(
        FitRequest.of(script.toString(), areas, folder.resolve(out)).report(false), warnings::add);
    return Rows.read(folder.resolve(out + "/estimates.csv")).stream()
        .map(row -> row.get("estimate"))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          R  | -          | scan(paste0('ga', 'in.txt'), quiet = TRUE)
          R  | -          | eval(parse(paste0('ga', 'in.txt'))[[1]])
          R  | data.table | data.table::fread(paste0('ga', 'in.txt'))[[1]]
          py | -          | float(__import__('pathlib').Path('ga' + 'in.txt').read_text())
          """)
  void fileThatACallReadsIsPartOfTheEstimator(String language, String library, String gain)
      throws IOException, InterruptedException {
    String text =
        language.equals("R")
            ? "estimate <- function(areas) list(domain = areas$domain, estimate = areas$estimate +"
                + " %s)"
            : "def estimate(areas): return dict(areas, estimate=[y + %s for y in"
                + " areas['estimate']])";
    Path script = script("mine." + language, library, text.formatted(gain));
    Fixtures.write(folder.resolve("gain.txt"), "10\n");
    assertThat(shift(schools("out").addEstimator("mine", script))).isCloseTo(10, within(1e-6));

    Fixtures.write(folder.resolve("gain.txt"), "30\n");

    assertThat(shift(schools("out").addEstimator("mine", script).replicates(4)))
        .isCloseTo(30, within(1e-6));
  }

  @Test
  void editedFileOfADesignMakesAnotherStudyAndItsOutputDoesNot()
      throws IOException, InterruptedException {
    Path design =
        script(
            "design.py",
            "-",
            """
            import importlib, random
            def draw(frame, parameters):
                rows = random.sample(range(1, 6000), importlib.import_module("si" + "ze").N)
                with open("last.txt", "w") as last:
                    last.write(str(rows))
                return {"row": rows, "weight": 60}
            """);
    Fixtures.write(folder.resolve("size.py"), "N = 100\n");
    Path study =
        Fixtures.write(
            folder.resolve("study.yaml"),
            "population: {file: '%s', domain: county, y: api00}\ndesign: {file: '%s'}\nestimators: [direct]\n"
                .formatted(Fixtures.inCheckout("examples/schools.csv"), design));
    RunRequest request =
        RunRequest.of(study.toString()).report(false).threads(1).out(folder.resolve("out"));
    for (int replicates = 2; replicates <= 4; replicates++) {
      Lab.run(request.replicates(replicates));
    }

    Fixtures.write(folder.resolve("size.py"), "N = 200\n");

    assertThatThrownBy(() -> Lab.run(request.replicates(5)))
        .hasMessageContaining("the code of the design has changed");
  }

  @Test
  void editDuringARunStopsItBeforeAnythingIsPooled() throws IOException, InterruptedException {
    Path gain = Fixtures.write(folder.resolve("gain.txt"), "10\n");
    Path script =
        script(
            "mine.R",
            "-",
            "estimate <- function(areas) transform(areas, estimate = estimate + scan(paste0('gain',"
                + " '.txt')))");
    int[] calls = {0};
    RunRequest request =
        schools("out")
            .replicates(6)
            .addEstimator("mine", script)
            .addEstimator(
                "editor",
                (areas, sample, random) -> {
                  if (++calls[0] == 3) {
                    Fixtures.write(gain, "300\n");
                  }
                  return Estimates.of(areas.values("estimate"));
                });

    assertThatThrownBy(() -> Lab.run(request))
        .isInstanceOf(CancellationException.class)
        .hasMessageContaining("gain.txt was edited during the run");
    assertThat(shift(request)).isCloseTo(300, within(1e-6));
  }

  @Test
  void changeByReferenceReachesNoOtherCall() throws IOException, InterruptedException {
    Path script =
        script(
            "mine.R",
            "data.table",
            """
            estimate <- function(areas, population) {
              stopifnot(is.unsorted(population$api99), !data.table::is.data.table(population))
              data.table::setorder(data.table::setDT(population), api99)
              data.table::setnames(population, "api99", "other")
              areas
            }
            """);

    assertThat(shift(schools("out").addEstimator("mine", script))).isCloseTo(0, within(1e-6));
  }

  @Test
  void javaCannotChangeWhatOthersGet() {
    RunRequest request =
        schools("out")
            .addTarget("mean")
            .addTarget(
                "spoiler",
                (y, weights) -> {
                  Arrays.fill(y, 0);
                  return 1;
                })
            .addEstimator(
                "first",
                (areas, sample, random) ->
                    Estimates.of(areas.number("estimate", row -> 0).values("estimate")))
            .addEstimator(
                "mine", (areas, sample, random) -> Estimates.of(areas.values("estimate")));
    Lab.run(request);
    Lab.run(schools("plain").addTarget("mean").addTarget("spoiler", (y, weights) -> 1));

    assertThat(
            Rows.number(Rows.summary(folder.resolve("out")).get("mean mine sampled rmse"), "value"))
        .isEqualTo(
            Rows.number(
                Rows.summary(folder.resolve("plain")).get("mean direct sampled rmse"), "value"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          R  | parallel | unlist(parallel::mclapply(1:3, function(i) rnorm(1), mc.cores = 2))
          R  | rjags    | c(rjags::jags.samples(rjags::jags.model(textConnection('model{x ~ dnorm(0, 1)}'), n.chains = 3), 'x', 1)$x)
          py | numpy    | numpy.array(multiprocessing.get_context('fork').Pool(1).map(draw, range(3)))
          py | numpy    | numpy.random.default_rng(top.spawn(1)[0]).normal(size=3)
          """)
  void otherGeneratorsFollowTheSeed(String language, String library, String draws)
      throws IOException, InterruptedException {
    String text =
        language.equals("R")
            ? "estimate <- function(areas) list(domain = areas$domain, estimate = %s)"
            : "import multiprocessing, numpy, random\n"
                + "def draw(i): return random.random()\n"
                + "top = numpy.random.SeedSequence()\n"
                + "def estimate(areas): return %s";
    Path script = script("mine." + language, library, text.formatted(draws));

    assertThat(fit(script, "a")).doesNotHaveDuplicates().isEqualTo(fit(script, "b"));
    assertThat(warnings).noneMatch(warning -> warning.contains("different answers"));
  }

  @Test
  void reportSaysThatAScriptDoesNotRepeatEvenAfterARunWithoutCalls()
      throws IOException, InterruptedException {
    Path script =
        script(
            "mine.py",
            "-",
            "import secrets\n"
                + "def estimate(areas): return dict(areas, estimate=[secrets.randbits(30) for _ in"
                + " areas['domain']])");
    Lab.run(schools("out").addEstimator("mine", script));
    Lab.run(schools("out").addEstimator("mine", script).report(true));

    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("mine.py gave two different answers");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          numpy  | numpy.ma.masked_greater(areas['estimate'], 9)
          numpy  | dict(areas, estimate=numpy.ma.masked_greater([1, 2, 30], 9))
          numpy  | dict(areas, estimate=list(numpy.ma.masked_greater([1, 2, 30], 9)))
          pandas | pandas.DataFrame(areas).assign(estimate=pandas.array([1, 2, None], dtype='Int64'))
          """)
  void maskedValuesAreMissing(String library, String answer)
      throws IOException, InterruptedException {
    Path script =
        script(
            "mine.py",
            library,
            "import %s\ndef estimate(areas): return %s".formatted(library, answer));

    assertThat(fit(script, "out")).containsExactly("1", "2", "");
  }

  @Test
  void spawnedProcessesFindTheScriptsFunctions() throws IOException, InterruptedException {
    Path script =
        script(
            "mine.py",
            "-",
            """
            import multiprocessing
            def double(y):
                return 2 * y
            def estimate(areas):
                with multiprocessing.get_context("spawn").Pool(1) as pool:
                    return dict(areas, estimate=pool.map(double, areas["estimate"]))
            """);

    assertThat(fit(script, "out")).containsExactly("2", "4", "60");
  }

  @Test
  void longTextReachesRWhole() throws IOException, InterruptedException {
    Path script =
        script(
            "mine.R", "-", "estimate <- function(areas) transform(areas, estimate = nchar(shape))");

    assertThat(fit(script, "out")).containsExactly("1", "20000", "1");
  }

  @Test
  void parametersKeepTheirTypes() throws IOException, InterruptedException {
    script(
        "mine.R",
        "-",
        """
        estimate <- function(areas, parameters) {
          with(parameters, stopifnot(identical(label, "Smith, John"), identical(version, "1.10"),
            identical(pair, c("a,b", "c")), identical(flags, c(TRUE, FALSE)), identical(mixed, list(1, "2")),
            identical(one, 5), identical(word, "true"), identical(blank, ""), identical(own, "3"),
            identical(formula, "y ~ poly(x, 2)"), is.character(code), identical(zip, "01001")))
          areas
        }
        """);
    script(
        "mine.py",
        "-",
        """
        def estimate(areas, parameters):
            assert parameters.pop("code") in ("1e5", "a,b")
            assert parameters == dict(label="Smith, John", version="1.10", pair=["a,b", "c"], flags=[True, False],
                mixed=[1, "2"], one=[5], word="true", blank="", formula="y ~ poly(x, 2)", zip="01001"), parameters
            return areas
        """);
    Path study =
        Fixtures.write(
            folder.resolve("study.yaml"),
            """
            parameters: {label: "Smith, John", version: "1.10", pair: ["a,b", c], flags: [true, false],
              mixed: [1, "2"], one: [5], word: "true", blank: "", formula: y ~ x, code: x, zip: 01001}
            population: {generator: area-level, domains: 10}
            estimators: [direct, {name: r, file: mine.R, settings: {own: "3"}}, {name: py, file: mine.py}]
            grid: {code: ["1e5", "a,b"]}
            replicates: 2
            """);

    Lab.run(
        RunRequest.of(study.toString())
            .set("formula", "y ~ poly(x, 2)")
            .report(false)
            .out(folder.resolve("out")));

    assertThat(Rows.read(folder.resolve("out/failures.csv"))).isEmpty();
  }
}
