package org.saelab.studies.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.core.Folders;
import org.saelab.core.request.Listener;
import org.saelab.results.measure.Tally;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;
import org.saelab.studies.definition.Pass;
import org.saelab.studies.plan.BlockJob;
import org.saelab.studies.plan.BlockStore;
import org.saelab.studies.plan.RunPlan;
import org.saelab.studies.plan.ScenarioRun;
import org.saelab.studies.request.StudyRequest;
import org.saelab.tables.TableSteps;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Prerequisites;

/** An executor must compute the driver's sums after the driver's files are gone. */
class ShipmentTest {
  private static final String PAIRS = "from,to\nA,B\nB,C\nC,D\nD,E\nE,F\n";

  @TempDir Path scratch;

  private Path input(String name, String text) {
    return Fixtures.write(scratch.resolve("inputs").resolve(name), text);
  }

  private RunRequest census(String name) {
    StringBuilder rows = new StringBuilder("area,y\n");
    for (int unit = 0; unit < 120; unit++) {
      rows.append((char) ('A' + unit % 6)).append(',');
      rows.append(unit * 37 % 23 + unit % 6 * 5).append('\n');
    }
    return RunRequest.of("census")
        .set("data", input(name, rows.toString()).toString())
        .set("domain", "area")
        .set("y", "y")
        .set("n", "60")
        .estimators(List.of("direct"));
  }

  @Test
  void listedScenariosAndGroupsAreShipped() {
    assertSameOnExecutor(
        RunRequest.of("custom")
            .set("generator", "area-level")
            .parameter("domains", "9")
            .scenario(Map.of("domains", "8", "slope", "1"))
            .scenario(Map.of("domains", "12", "slope", "2"))
            .grid("model_sd", List.of("1", "2"))
            .groupBy("domain"));
  }

  @Test
  void neighboursMayHaveTheNameOfThePopulation() {
    assertSameOnExecutor(
        census("people/data.csv")
            .set("neighbours", input("borders/data.csv", PAIRS).toString())
            .estimators(List.of("fh-spatial")));
  }

  @Test
  void mapIsShippedAsTheNeighboursOfAGenerator() throws IOException {
    String map = Files.readString(Fixtures.inCheckout("examples/country/districts.geojson"));
    assertSameOnExecutor(
        RunRequest.of("custom")
            .set("generator", "area-level")
            .set("neighbours", input("map.geojson", map).toString())
            .set("map_key", "district")
            .estimators(List.of("fh-spatial")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"heights.shp", "measures.zip", "pysal.gal"})
  void neighboursTravelWithTheirSideFiles(String name) {
    Path maps =
        Fixtures.copyFolder(Fixtures.inCheckout("reference/maps"), scratch.resolve("inputs"));
    assertSameOnExecutor(
        RunRequest.of("custom")
            .set("generator", "area-level")
            .set("neighbours", maps.resolve(name).toString())
            .set("map_key", name.endsWith(".gal") ? "" : "code")
            .estimators(List.of("direct")));
  }

  @Test
  void joinedTablesOfOneNameStayApartAndKeepTheirSheets() throws IOException {
    Path first = input("a/data.csv", "area,u\nA,1\nB,4\nC,2\nD,8\nE,5\nF,7\n");
    Path second = input("b/data.csv", "area,v\nA,3\nB,1\nC,4\nD,1\nE,5\nF,9\n");
    Path archive = first.resolveSibling("tables.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
      for (String name : List.of("unused", "w")) {
        zip.putNextEntry(new ZipEntry(name + ".csv"));
        String table = "area," + name + "\nA,2\nB,7\nC,1\nD,8\nE,2\nF,8\n";
        zip.write(table.getBytes(StandardCharsets.UTF_8));
      }
    }
    // The relative path sorts first here, and in the middle on the executor.
    Path relative = Path.of("").toAbsolutePath().relativize(second);
    assertSameOnExecutor(
        census("data.csv")
            .steps(
                TableSteps.NONE
                    .join(first.toString(), "area")
                    .join(relative.toString(), "area")
                    .join(archive + "#w.csv", "area"))
            .set("auxiliary", "u,v,w")
            .estimators(List.of("fh-eblup")));
  }

  @Test
  void fileAndFolderThatAMethodsSettingsNameAreShipped() {
    Path method =
        input(
            "Mine.java",
            """
            import java.nio.file.*;
            import java.util.*;
            import org.saelab.studies.settings.Setting;
            import org.saelab.studies.spi.*;

            public class Mine implements SmallAreaMethod {
              static final Setting<Path> FILE = Setting.path("file", "a file");
              static final Setting<Path> FOLDER = Setting.path("folder", "a folder");
              public String name() { return "mine"; }
              public String description() { return "the sizes of two files"; }
              public Set<Need<?>> needs() { return Set.of(Need.AREAS); }
              public List<Setting<?>> settings() { return List.of(FILE, FOLDER); }
              public Fit fit(Problem problem, FitContext context) {
                double[] all = new double[problem.rows()];
                Arrays.fill(all, context.settings().get(FILE).toFile().length()
                    + context.settings().get(FOLDER).resolve("in/b.txt").toFile().length());
                return Fit.of(org.saelab.estimators.Estimates.of(all));
              }
            }
            """);
    input("more/in/b.txt", "12345");
    assertSameOnExecutor(
        census("data.csv")
            .addEstimator("mine", method)
            .set("mine.file", input("a.txt", "123").toString())
            .set("mine.folder", method.resolveSibling("more").toString()));
  }

  @Test
  void scriptsOfOneNameFindTheirFilesBesideThemAndFromTheCurrentFolder() {
    Prerequisites.program("Rscript");
    String script =
"""
weight <- scan("%s")
estimate <- function(areas) list(domain = areas$domain, estimate = areas$estimate * weight)
""";
    input("weight.txt", "0.5\n");
    Path far = Path.of("").toAbsolutePath().relativize(input("b/weight.txt", "0.25\n"));
    assertSameOnExecutor(
        census("data.csv")
            .addEstimator("one", input("a/mine.R", script.formatted("../weight.txt")))
            .addEstimator("two", input("1/2/3/4/5/6/7/8/mine.R", script.formatted(far))));
  }

  @Test
  void fileWhoseNameAScriptWorksOutInACallIsShipped() {
    Prerequisites.program("Rscript");
    input("models/weight-2.txt", "0.5\n");
    String script =
"""
estimate <- function(areas) {
  weight <- scan(file.path("models", paste0("weight-", 1 + 1, ".txt")), quiet = TRUE)
  list(domain = areas$domain, estimate = areas$estimate * weight)
}
""";
    assertSameOnExecutor(census("data.csv").addEstimator("mine", input("mine.R", script)));
  }

  @Test
  void inputThatChangedAfterItWasReadIsNamed() {
    Shipment shipment = onDriver(census("data.csv")).shipment();
    byte[] content = shipment.files().values().iterator().next();
    content[content.length - 2] ^= 1;

    assertThatThrownBy(() -> executor(shipment))
        .hasMessageContaining("'data.csv' is not the same on an executor");
  }

  private record Computed(
      Shipment shipment, BlockJob job, BlockStore store, Map<String, Tally> tallies) {}

  private Computed onDriver(RunRequest request) {
    StudyRequest built = request.replicates(2).out(scratch.resolve("out")).build();
    try (RunPlan plan =
        RunPlan.open(
            Studies.definition(built.study()), built, request.attachments(), Listener.SILENT)) {
      ScenarioRun<?> run = plan.scenarios().get(0);
      BlockJob job = run.missing(0, Pass.values()[0], warning -> {}).get(0);
      return new Computed(
          Shipment.of(plan), job, run.store(), run.compute(job, Map::of, replicates -> {}));
    }
  }

  /** Sends the shipment as Spark does, by Java's serialisation. */
  private static RemoteWorker executor(Shipment shipment) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(shipment);
      out.flush();
      Object sent =
          new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
      return new RemoteWorker(Studies.definition(shipment.manifest().study()), (Shipment) sent);
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }

  private void assertSameOnExecutor(RunRequest request) {
    Computed here = onDriver(request);
    here.tallies().values().forEach(tally -> assertThat(tally.failures()).isEmpty());
    Folders.delete(scratch.resolve("inputs"));

    try (RemoteWorker executor = executor(here.shipment())) {
      Map<String, Tally> there = here.store().decode(executor.run(here.job(), Map.of()));
      here.tallies()
          .forEach(
              (name, tally) ->
                  assertThat(there.get(name).sums())
                      .as(name)
                      .containsExactlyEntriesOf(tally.sums()));
    }
  }
}
