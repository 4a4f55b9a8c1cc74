package org.saelab.studies.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.studies.RunRequest;
import org.saelab.studies.api.Lab;
import org.saelab.studies.fit.FitRequest;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.testing.SmallStudies;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Refusals;
import org.saelab.testing.Rows;

/** Compiles the manual's example apart from the project, and uses it as a user's jar. */
class CatalogueTest {
  private static final Path EXAMPLE = Fixtures.inCheckout("examples/Shrinkage.java");
  private static final String AREAS =
      "domain,group,estimate,variance\na,g,10,1\nb,g,20,1\nc,g,,\nd,h,40,1\n";

  @TempDir Path folder;

  /** Runs some work with a jar of each source on the class path. */
  private void withJars(Runnable work, String... sources) throws IOException {
    List<URL> jars = new ArrayList<>();
    for (String source : sources) {
      jars.add(jar(source).toUri().toURL());
    }
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(jars.toArray(URL[]::new), usual)) {
      Thread.currentThread().setContextClassLoader(loader);
      work.run();
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
    }
  }

  private Path jar(String source) throws IOException {
    Matcher declared = Pattern.compile("public final class (\\w+)").matcher(source);
    assertThat(declared.find()).isTrue();
    String type = declared.group(1);
    Path classes = Files.createTempDirectory(folder, "classes");
    Path file = Fixtures.write(classes.resolve(type + ".java"), source);
    Fixtures.write(
        classes.resolve("META-INF/services/" + SmallAreaMethod.class.getName()), type + "\n");
    Path jar = Path.of(classes + ".jar");
    tool("javac", "-cp", System.getProperty("java.class.path"), file.toString());
    tool("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
    return jar;
  }

  private static void tool(String name, String... arguments) {
    StringWriter messages = new StringWriter();
    PrintWriter writer = new PrintWriter(messages);
    int code =
        java.util.spi.ToolProvider.findFirst(name).orElseThrow().run(writer, writer, arguments);
    assertThat(code).as(messages.toString()).isZero();
  }

  private double[] estimates(String method, UnaryOperator<FitRequest> options) {
    Path file = Fixtures.write(folder.resolve("areas.csv"), AREAS);
    FitRequest request =
        FitRequest.of(method, file, folder.resolve("fit-" + UUID.randomUUID())).report(false);
    return options.apply(request).run(warning -> {}).table("estimates").values("estimate");
  }

  private RunRequest request(String name, String... estimators) {
    return SmallStudies.request("deviation", folder.resolve(name), estimators).replicates(4);
  }

  @Test
  void exampleInAJarServesFilesAndStudies() throws IOException {
    withJars(
        () -> {
          assertThat(estimates("shrinkage", request -> request))
              .containsExactly(new double[] {11, 19, 15, 40}, within(1e-9));
          Lab.run(request("run", "direct", "shrinkage").set("shrinkage.weight", "1"));
          Map<String, Map<String, String>> summary = Rows.summary(folder.resolve("run"));
          assertThat(summary.get("y shrinkage all mse").get("value"))
              .isEqualTo(summary.get("y direct all mse").get("value"));
        },
        Files.readString(EXAMPLE));
    assertThat(Methods.catalogue().find("shrinkage")).isEmpty();
  }

  @Test
  void exampleAsAFileServesThemToo() {
    assertThat(estimates(EXAMPLE.toString(), request -> request.set("weight", "0.5")))
        .containsExactly(new double[] {12.5, 17.5, 15, 40}, within(1e-9));
    Lab.run(request("run", "direct").addEstimator("mine", EXAMPLE).set("mine.weight", "1"));
    Lab.run(request("run", "direct"));
    Map<String, Map<String, String>> summary = Rows.summary(folder.resolve("run"));
    assertThat(summary.get("y mine all mse").get("value"))
        .isEqualTo(summary.get("y direct all mse").get("value"));
  }

  @Test
  void methodThatKnowsNothingOfLogsIsTransformedBack() {
    assertThat(estimates(EXAMPLE.toString(), request -> request.transform("log"))[2])
        .isCloseTo(Math.sqrt(10 * 20), within(1e-9));
  }

  @Test
  void changedJarIsNotPooledWithTheOldOne() throws IOException {
    String source = Files.readString(EXAMPLE);
    withJars(() -> Lab.run(request("run", "shrinkage")), source);
    withJars(
        () ->
            Refusals.assertRefused(
                () -> Lab.run(request("run", "shrinkage").replicates(8)), "shrinkage has changed"),
        source.replace("\"0.8\"", "\"0.7\""));
  }

  @Test
  void jarHidesABuiltInMethodButNotAnotherJar() throws IOException {
    String source = Files.readString(EXAMPLE).replace("\"shrinkage\"", "\"mfh\"");
    withJars(
        () -> assertThat(estimates("mfh", request -> request)[0]).isCloseTo(11, within(1e-9)),
        source);
    withJars(
        () ->
            Refusals.assertRefused(Methods::catalogue, "Shrinkage and Other are both called 'mfh'"),
        source,
        source.replace("class Shrinkage", "class Other"));
  }

  @Test
  void twoJarsThatClaimOneBareSettingWithTwoDefaultsAreRefused() throws IOException {
    String source = Files.readString(EXAMPLE);
    withJars(
        () ->
            Refusals.assertRefused(
                () -> Lab.run(request("run", "shrinkage", "other").set("weight", "0.5")),
                "weight is ambiguous",
                "shrinkage.weight or other.weight"),
        source,
        source
            .replace("class Shrinkage", "class Other")
            .replace("\"shrinkage\"", "\"other\"")
            .replace("\"0.8\"", "\"0.7\""));
  }

  @ParameterizedTest
  @CsvSource({"NEIGHBOURS, neighbours", "POPULATION, a population", "UNITS, units"})
  void needThatNeitherAFileNorTheStudyMeetsIsNamed(String need, String words) throws IOException {
    String source =
        Files.readString(EXAMPLE).replace("Need.AREAS, Need.GROUPS", "Need.AREAS, Need." + need);
    Path file = Fixtures.write(folder.resolve("Needy.java"), source);
    Refusals.assertRefused(
        () -> Lab.run(request("run", "direct").addEstimator("needy", file)),
        "needy needs " + words + ", which deviation does not have");
    Refusals.assertRefused(
        () -> estimates(file.toString(), request -> request),
        "needs " + words,
        "areas.csv does not have");
  }
}
