package org.saelab.tables.maps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.saelab.testing.Refusals.assertRefused;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.results.table.Sheet;
import org.saelab.tables.TableReader;
import org.saelab.tables.cells.ReadOptions;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Prerequisites;

/** Neighbours from the borders of a map. */
class NeighboursTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private static String box(String code, double left, double bottom, double right, double top) {
    return "{'type':'Feature','properties':{'code':'%s'},'geometry':{'type':'Polygon','coordinates':[[[%s,%s],[%s,%s],[%s,%s],[%s,%s],[%s,%s]]]}}"
        .formatted(code, left, bottom, right, bottom, right, top, left, top, left, bottom)
        .replace('\'', '"');
  }

  private Neighbours read(BorderRule rule, List<String> features, String... domains) {
    Path file =
        Fixtures.write(
            folder.resolve("map.geojson"),
            "\uFEFF{\"type\":\"FeatureCollection\",\"features\":["
                + String.join(",", features)
                + "]}");
    return Neighbours.read(
        file, rule, List.of(domains), TableReader.of(ReadOptions.DETECT, warnings::add));
  }

  private static Set<String> pairs(Neighbours neighbours) {
    Sheet sheet = neighbours.pairs();
    Set<String> pairs = new TreeSet<>();
    for (int row = 0; row < sheet.rows(); row++) {
      pairs.add(sheet.cell(row, "domain_a") + sheet.cell(row, "domain_b"));
    }
    return pairs;
  }

  @Test
  void gapsAndEdgesWithoutASharedVertexCountButCornersDoNot() {
    List<String> features =
        new ArrayList<>(
            List.of(
                box("a", 0, 0, 1, 1),
                box("b", 1, 0, 2, 1),
                box("c", 2 + 1e-7, 0, 3, 1),
                box("d", 0.25, 1, 0.75, 2),
                box("e", 3, 1, 4, 2),
                box("f", 1, -1.01, 2, -0.01)));
    String[] domains = {"a", "b", "c", "d", "e", "f"};
    for (int seed = 0; seed < 5; seed++) {
      Collections.shuffle(features, new Random(seed));
      assertThat(pairs(read(BorderRule.USUAL, features, domains)))
          .containsExactly("ab", "ad", "bc");
    }
    assertThat(read(BorderRule.USUAL, features, domains).sentence())
        .contains("0.00028 apart", "3 links", "2 islands (e, f)");
    assertThat(pairs(read(new BorderRule("", Double.NaN, true), features, domains)))
        .containsExactly("ab", "ad", "bc", "ce");
    assertThat(pairs(read(new BorderRule("CODE", 0.02, false), features, domains)))
        .containsExactly("ab", "ad", "bc", "bf");
  }

  @Test
  void featuresWithOneKeyAreOneArea() {
    Neighbours neighbours =
        read(
            BorderRule.USUAL,
            List.of(
                box("a", 0, 0, 1, 1),
                box("b", 1, 0, 2, 1),
                box("a", 5, 0, 6, 1),
                box("c", 6, 0, 7, 1),
                box("d", 9, 0, 10, 1),
                box("e", 10, 0, 11, 1)),
            "a",
            "b",
            "c",
            "d",
            "e");
    assertThat(pairs(neighbours)).containsExactly("ab", "ac", "de");
    assertThat(neighbours.sentence()).contains("2 separate groups");
    assertThat(warnings).singleElement().asString().contains("one area: a");
  }

  @Test
  void areasMeetAcrossTheDateLineHoweverTheirLongitudesAreWritten() {
    double[][] ways = {
      {179, 180, -180, -179, -179, -178},
      {179, 179.99999, -180, -179, -179, -178},
      {178.5, 179.5, 179.5, -179.5, -179.5, -178.5},
      {178.5, 179.5, 179.5, 180.5, -179.5, -178.5},
      {359, 360, 0, 1, 1, 2}
    };
    for (double[] x : ways) {
      List<String> features =
          List.of(
              box("a", x[0], 0, x[1], 1),
              box("b", x[2], 0, x[3], 1),
              box("c", x[4], 0, x[5], 1),
              box("far", 20, 1, 21, 2),
              box("g", x[2], 1, x[3], 2));
      assertThat(pairs(read(BorderRule.USUAL, features, "a", "b", "c", "far", "g")))
          .containsExactly("ab", "bc", "bg");
    }
  }

  @Test
  void featuresOwnIdIsFoundBehindAPropertyCalledId() {
    List<String> features = new ArrayList<>();
    for (int x = 0; x < 3; x++) {
      features.add(
          box("row" + x, x, 0, x + 1, 1)
              .replace("\"code\"", "\"id\"")
              .replace("\"geometry\"", "\"id\":" + (x + 7) + ",\"geometry\""));
    }
    for (String key : List.of("", "id", "feature.id")) {
      BorderRule rule = BorderRule.USUAL.withKey(key);
      assertThat(pairs(read(rule, features, "7", "8", "9"))).containsExactly("78", "89");
      assertThat(pairs(read(rule, features, "07", "08", "09"))).containsExactly("0708", "0809");
    }
    assertThat(pairs(read(BorderRule.USUAL.withKey("id"), features, "row0", "row1")))
        .containsExactly("row0row1");
  }

  @Test
  void repeatedFeaturesDoNotTurnACornerIntoABorder() {
    List<String> features = new ArrayList<>();
    for (int year = 0; year < 6; year++) {
      features.addAll(List.of(box("a", 0, 0, 1, 1), box("b", 1, 0, 2, 1), box("c", 2, 1, 3, 2)));
    }
    assertThat(pairs(read(BorderRule.USUAL, features, "a", "b", "c"))).containsExactly("ab");
  }

  @Test
  void toleranceThatIsWiderThanTheAreasIsRefused() {
    List<String> features = List.of(box("a", 0, 0, 1, 1), box("b", 1, 0, 2, 1));
    assertRefused(
        () -> read(new BorderRule("", 100, false), features, "a", "b"),
        "--border-tolerance 100",
        "1.4 across",
        "degrees");
  }

  @Test
  void domainIsNotMadeAnIslandByALostZero() {
    List<String> features =
        List.of(box("9", 0, 0, 1, 1), box("10", 1, 0, 2, 1), box("11", 2, 0, 3, 1));
    assertRefused(() -> read(BorderRule.USUAL, features, "09", "10", "11"), "'09' and '9'");
  }

  @Test
  void wrongMapIsRefusedWithItsProperties() {
    List<String> features = List.of(box("a", 0, 0, 1, 1), box("b", 1, 0, 2, 1));
    assertThatThrownBy(() -> read(new BorderRule("fips", Double.NaN, false), features, "a", "b"))
        .hasMessageContainingAll("no property 'fips'", "code (such as 'a')");
    assertThatThrownBy(() -> read(BorderRule.USUAL, features, "x", "y"))
        .hasMessageContainingAll("no property matches", "code");
    assertThatThrownBy(() -> read(BorderRule.USUAL, List.of("{"), "a"))
        .hasMessageContaining("not GeoJSON");
  }

  @Test
  @Tag("real-data")
  void countyBordersGiveThePublishedPairs() {
    Path counties = Prerequisites.realData("us-counties");
    TableReader reader = TableReader.of(ReadOptions.DETECT, warning -> {});
    Set<String> ours =
        pairs(
            Neighbours.readAll(
                counties.resolve("counties.geojson"),
                new BorderRule("fips", Double.NaN, false),
                reader));
    Set<String> theirs =
        pairs(Neighbours.readAll(counties.resolve("neighbours.csv"), BorderRule.USUAL, reader));
    // The list also has a few borders that simplifying the map shrank to a point.
    assertThat((double) ours.stream().filter(theirs::contains).count())
        .isGreaterThan(0.99 * Math.max(ours.size(), theirs.size()));
  }

  @Test
  void codesThatLostTheirZerosAreNamedAsTheCause() {
    List<String> features = List.of(box("1", 0, 0, 1, 1), box("2", 1, 0, 2, 1));

    assertRefused(
        () -> read(BorderRule.USUAL, features, "01", "02"),
        "property 'code'",
        "'01' and '1'",
        "leading zeros");
  }

  @Test
  void weightsOfPairsGetAWarningUnlessTheyAreAllAlike() {
    readPairs("domain_a,domain_b,weight\na,b,1\nb,c,1\n");
    assertThat(warnings).isEmpty();

    readPairs("domain_a,domain_b,weight\na,b,1\nb,c,0.5\n");
    assertThat(warnings).singleElement().asString().contains("'weight' is not used");
  }

  private void readPairs(String text) {
    Neighbours.read(
        Fixtures.write(folder.resolve("pairs.csv"), text),
        BorderRule.USUAL,
        List.of("a", "b", "c"),
        TableReader.of(ReadOptions.DETECT, warnings::add));
  }
}
