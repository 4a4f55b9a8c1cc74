package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Codes that are written in two ways, through each command that matches them. */
class LetterCaseTest {
  private static final String DIRECT = "direct {} --out {} --y y --weight w --statistic total ";
  private static final String AREAS =
      """
      domain,estimate,se,units,region
      a,10,1,1,I\u0302le  Nord
      b,12,1,1,\u00cele Nord
      c,15,1,1,Kent
      d,19,1,1,kent
      """;

  @TempDir Path folder;

  private Path survey() {
    return Cli.write(folder.resolve("s.csv"), "area,y,w\nKent,1,1\nKent,2,1\nkent,4,1\nkent,8,1\n");
  }

  private List<String> column(String out, String header) {
    return Cli.column(folder.resolve(out + "/estimates.csv"), header);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--domain area", "--strata area", "--psu area"})
  void directRefusesCodesThatDifferOnlyInCase(String role) {
    Cli.call(DIRECT + role, survey(), folder.resolve("out"))
        .isRefused("row 4", "'kent' and 'Kent'", "--letter-case");
  }

  @Test
  void directTakesEitherReading() {
    Cli.ok(DIRECT + "--domain area --letter-case ignore", survey(), folder.resolve("one"));
    assertThat(column("one", "domain")).containsExactly("Kent");
    assertThat(column("one", "estimate")).containsExactly("15");
    Cli.ok(DIRECT + "--domain area --letter-case distinct", survey(), folder.resolve("two"));
    assertThat(column("two", "estimate")).containsExactly("3", "12");
  }

  @Test
  void targetsMeetTheirRegionsInAnySpelling() {
    Path areas = Cli.write(folder.resolve("a.csv"), AREAS);
    Path targets =
        Cli.write(folder.resolve("t.csv"), "region,target\n\u00cele\u00a0Nord,11\nKENT,20\n");
    String command = "estimate fh-eblup {} --out {} --no-report --benchmark {}";
    Cli.call(command, areas, folder.resolve("out"), targets).isRefused("--letter-case");
    Cli.ok(command + " --letter-case ignore", areas, folder.resolve("out"), targets);
    double[] estimates =
        column("out", "estimate").stream().mapToDouble(Double::parseDouble).toArray();
    assertThat(new double[] {estimates[0] + estimates[1], estimates[2] + estimates[3]})
        .containsExactly(new double[] {22, 40}, within(1e-6));
  }
}
