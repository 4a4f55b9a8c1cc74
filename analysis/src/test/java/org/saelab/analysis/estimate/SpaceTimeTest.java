package org.saelab.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.analysis.Baselines;
import org.saelab.analysis.JobCall;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/** The spatial and temporal EBLUPs on files, against reference/baselines. */
class SpaceTimeTest {
  private static final Path SPATIAL = Baselines.ROOT.resolve("spatial");

  @TempDir Path folder;
  private int fits;

  private Path out() {
    return folder.resolve("fit" + fits);
  }

  private JobCall call(String words, Path data, Path neighbours) {
    fits++;
    return JobCall.of(
        "estimate "
            + words
            + " {} --no-report --out {}"
            + (neighbours == null ? "" : " --neighbours {}"),
        data,
        out(),
        neighbours == null ? "" : neighbours);
  }

  @ParameterizedTest
  @CsvSource({
    "spatial, fh-spatial, fh-spatial",
    "spatial, fh-spatial --set method=ml, fh-spatial-ml",
    "rao-yu, rao-yu, rao-yu",
    "spatio-temporal, fh-spatio-temporal, fh-spatio-temporal"
  })
  void agreesWithTheReference(String name, String words, String answers) {
    Path data = Baselines.ROOT.resolve(name);
    call(
            words + " --covariates x1,x2",
            data.resolve("data.csv"),
            name.equals("rao-yu") ? null : data.resolve("neighbours.csv"))
        .succeeded();
    Baselines.assertEstimates(out(), data.resolve(answers + ".csv"));
    Baselines.assertParameters(out(), data.resolve(answers + "-parameters.csv"));
  }

  @Test
  @Tag("real-data")
  void agreesOnTheGrapes() {
    Path data = Fixtures.inCheckout("../shared/data/grapes");
    assumeTrue(Files.exists(data), "the data set grapes is not beside the checkout");
    call(
            "fh-spatial --covariates area,workdays --no-intercept",
            data.resolve("data.csv"),
            data.resolve("neighbours.csv"))
        .succeeded();
    Baselines.assertEstimates(out(), data.resolve("fh-spatial.csv"));
    Baselines.assertParameters(out(), data.resolve("fh-spatial-parameters.csv"));
  }

  private Path shuffled(Path file) throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(file));
    Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
    return Files.write(folder.resolve(file.getFileName().toString()), lines);
  }

  @Test
  void orderOfRowsAndPairsChangesNothing() throws IOException {
    Path data = Baselines.ROOT.resolve("spatio-temporal");
    call(
            "fh-spatio-temporal --covariates x1,x2",
            shuffled(data.resolve("data.csv")),
            shuffled(data.resolve("neighbours.csv")))
        .succeeded();
    Baselines.assertEstimates(out(), data.resolve("fh-spatio-temporal.csv"));
  }

  @Test
  void linksIslandsAndMoransIAreReported() {
    JobCall call =
        call(
                "fh-eblup --covariates x1,x2",
                SPATIAL.resolve("data.csv"),
                SPATIAL.resolve("neighbours.csv"))
            .succeeded();
    assertThat(call.out())
        .contains(
            Rows.read(SPATIAL.resolve("neighbours.csv")).size() + " links",
            "1 island (A007)",
            "fh-spatial may do better");
    assertThat(call.err()).contains("1 of the 90 domains are not in");
  }

  @Test
  void varianceOfZeroFallsBackOnThePlainModel() {
    Path data =
        Fixtures.write(
            folder.resolve("d.csv"),
            "domain,estimate,variance\na,10,1\nb,10.1,1\nc,9.9,1\nd,10.05,1\ne,9.95,1\n");
    JobCall call =
        call(
                "fh-spatial",
                data,
                Fixtures.write(folder.resolve("n.csv"), "domain_a,domain_b\na,b\nb,c\nc,d\nd,e\n"))
            .succeeded();
    assertThat(call.err()).contains("plain Fay-Herriot");
    assertThat(Baselines.column(out().resolve("estimates.csv"), "sd")).containsOnly("1");
  }

  @Test
  void correlationOnItsBoundIsReported() {
    StringBuilder data = new StringBuilder("domain,estimate,variance\n");
    StringBuilder pairs = new StringBuilder("domain_a,domain_b\n");
    for (int d = 0; d < 40; d++) {
      data.append("a%s,%s,1\n".formatted(d, d % 2 * 10));
      pairs.append("a%s,a%s\n".formatted(d, (d + 1) % 40));
    }
    JobCall call =
        call(
                "fh-spatial",
                Fixtures.write(folder.resolve("d.csv"), data.toString()),
                Fixtures.write(folder.resolve("n.csv"), pairs.toString()))
            .succeeded();
    assertThat(call.err()).contains("rho ran to its bound, -0.999");
    assertThat(Rows.read(out().resolve("estimates.csv")))
        .allMatch(row -> Rows.number(row, "sd") > 0);
  }

  @Test
  void badInputIsRefusedWithItsCause() throws IOException {
    Path data = SPATIAL.resolve("data.csv");
    call("fh-spatial", data, null).isRefused("--neighbours");
    call(
            "fh-spatial",
            data,
            Fixtures.write(folder.resolve("n.csv"), "domain_a,domain_b\nA001,A002\nA003,A003\n"))
        .isRefused("row 3", "its own neighbour");
    call(
            "fh-spatial",
            data,
            Fixtures.write(folder.resolve("n.csv"), "domain_a,domain_b\n1,2\n2,A003\n"))
        .isRefused("only 1 of the 90 domains");
    call("fh-spatial", data, Fixtures.write(folder.resolve("n.csv"), "A001,A002\nA002,A003\n"))
        .isRefused("no header");
    call("rao-yu", data, null).isRefused("period");
    Path panel = Baselines.ROOT.resolve("rao-yu/data.csv");
    call(
            "rao-yu",
            Fixtures.write(
                folder.resolve("p.csv"), Files.readString(panel) + "A01,9,0.4,9,0.6,01\n"),
            null)
        .isRefused("duplicate of row 2", "same period");
    call("rao-yu --where period<2", panel, null).isRefused("at least 2 periods");
    call("rao-yu --set sampling_rho=1", panel, null).isRefused("sampling_rho", "from -0.999");
    call("rao-yu --derive period=20190+period+if(period>4,6,0)", panel, null).isRefused("2019Q1");
    call("fh-eblup", panel, null).isRefused("one period");
  }
}
