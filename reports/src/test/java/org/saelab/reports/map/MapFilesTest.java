package org.saelab.reports.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.saelab.testing.Refusals.assertRefused;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.population.InputException;
import org.saelab.tables.TableReader;
import org.saelab.tables.cells.ReadOptions;
import org.saelab.tables.maps.BorderRule;
import org.saelab.tables.maps.Neighbours;
import org.saelab.testing.Fixtures;

/** Shapefiles and GAL files, which reference/maps/make.py wrote with pyshp and libpysal. */
class MapFilesTest {
  private static final List<String> DOMAINS =
      List.of("01", "02", "03", "04", "05", "06", "07", "08", "09");

  /** The neighbours of each domain, by their places. */
  private static final int[][] LINKS = {
    {1, 3, 6}, {0, 2, 4}, {1, 5, 7}, {0, 4}, {1, 3, 5}, {2, 4}, {0}, {2}, {}
  };

  private Path folder;
  private final List<String> warnings = new ArrayList<>();
  private final TableReader reader = TableReader.of(ReadOptions.DETECT, warnings::add);

  @BeforeEach
  void copyMaps(@TempDir Path scratch) {
    folder = Fixtures.copyFolder(Fixtures.inCheckout("reference/maps"), scratch.resolve("maps"));
  }

  private int[][] links(String name) {
    return Neighbours.read(folder.resolve(name), BorderRule.USUAL, DOMAINS, reader).links();
  }

  private byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(folder.resolve(name));
  }

  private void write(String name, byte[] bytes) throws IOException {
    Files.write(folder.resolve(name), bytes);
  }

  private int[][] linksOfText(String name, String text) {
    Fixtures.write(folder.resolve(name), text);
    return links(name);
  }

  private String gal() throws IOException {
    return Files.readString(folder.resolve("pysal.gal"));
  }

  private void zip(String archive, String... names) throws IOException {
    try (ZipOutputStream out =
        new ZipOutputStream(Files.newOutputStream(folder.resolve(archive)))) {
      for (String name : names) {
        out.putNextEntry(new ZipEntry(name));
        out.write(bytes(name));
      }
    }
  }

  @Test
  void everyFormOfShapefileGivesTheSameNeighboursAndNames() {
    for (String name : List.of("plain.shp", "heights.shp", "measures.zip")) {
      assertThat(links(name)).as(name).isDeepEqualTo(LINKS);
      AreaMap map = AreaMap.read(folder.resolve(name), "", DOMAINS, reader);
      assertThat(map.names())
          .hasSize(9)
          .containsEntry("01", "Łódź")
          .containsEntry("02", "Śląskie")
          .containsEntry("04", "d");
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void sideFilesAreFoundInAnyCaseAndCountAsInputs() throws IOException {
    for (String part : List.of("SHP", "DBF", "Cpg")) {
      write("UPPER." + part, bytes("heights." + part.toLowerCase(Locale.ROOT)));
    }

    assertThat(links("UPPER.SHP")).isDeepEqualTo(LINKS);
    assertThat(reader.hashes().keySet())
        .map(file -> file.getFileName().toString())
        .containsExactlyInAnyOrder("UPPER.SHP", "UPPER.DBF", "UPPER.Cpg");
  }

  @Test
  void indexSkipsTheOldShapeThatAnEditorLeft() throws IOException {
    byte[] shp = bytes("plain.shp");
    ByteBuffer index = ByteBuffer.wrap(bytes("plain.shx"));
    int length = 8 + 2 * index.getInt(104);
    ByteBuffer edited = ByteBuffer.allocate(shp.length + length).put(shp).put(shp, 100, length);
    write("plain.shp", edited.putInt(24, edited.capacity() / 2).array());
    write("plain.shx", index.putInt(100, shp.length / 2).array());

    assertThat(links("plain.shp")).isDeepEqualTo(LINKS);
  }

  @Test
  void headersCodePageServesWithoutACpg() throws IOException {
    Files.delete(folder.resolve("heights.cpg"));
    byte[] dbf = bytes("heights.dbf");
    dbf[29] = (byte) 0xc8;
    write("heights.dbf", dbf);

    assertThat(AreaMap.read(folder.resolve("heights.shp"), "", DOMAINS, reader).names())
        .containsEntry("01", "Łódź");
  }

  @Test
  void partThatIsCutAnywhereIsRefusedByName() throws IOException {
    for (String name : List.of("plain.shp", "plain.shx", "plain.dbf", "measures.zip")) {
      byte[] whole = bytes(name);
      for (int length = 4; length < whole.length - 1; length += 11) {
        write(name, Arrays.copyOf(whole, length));
        assertRefused(() -> links(name.replaceAll("shx|dbf", "shp")), name, "cut short");
      }
      write(name, whole);
    }
  }

  @Test
  void missingOrForeignPartsAreNamed() throws IOException {
    zip("bare.zip", "plain.shp", "plain.shx");
    assertRefused(() -> links("bare.zip"), "bare.zip", "lacks its .dbf");
    zip("two.zip", "plain.shp", "heights.shp");
    assertRefused(() -> links("two.zip"), "several maps", "plain.shp, heights.shp");
    assertRefused(() -> links("plain.dbf"), "one part of a shapefile");

    byte[] dbf = bytes("plain.dbf");
    dbf[4]--;
    write("plain.dbf", dbf);
    assertRefused(() -> links("plain.shp"), "11 shapes", "plain.dbf has 10 rows");
    Files.delete(folder.resolve("plain.dbf"));
    assertRefused(() -> links("plain.shp"), "plain.shp", "lacks its .dbf");

    byte[] shp = bytes("heights.shp");
    shp[32] = 1;
    write("heights.shp", shp);
    assertRefused(() -> links("heights.shp"), "shapefile of points");
  }

  @Test
  void underscoreInAGalFileStandsForASpace() throws IOException {
    write(
        "names.gal",
        "3\nNew_York 1\na_b\na_b 2\nNew_York c\nc 1\na_b\n".getBytes(StandardCharsets.UTF_8));
    List<String> domains = List.of("New York", "a_b", "c");
    assertThat(
            Neighbours.read(folder.resolve("names.gal"), BorderRule.USUAL, domains, reader).links())
        .isDeepEqualTo(new int[][] {{1}, {0, 2}, {1}});
    assertThat(warnings).isEmpty();
  }

  @Test
  void galFilesOfEveryStyleGiveTheSameNeighbours() throws IOException {
    String body = gal().substring(gal().indexOf('\n'));
    List<String> styles =
        List.of(
            gal(),
            "0 9 areas code" + body,
            "0 9  " + body,
            ("\uFEFF0 9 \"my areas\" code" + body).replace("\n", " \r\n"),
            "0 9 areas code" + body.replaceAll("(?m)(^| )0(\\d)", "$1$2"),
            "9\n09 0" + body.substring(0, body.indexOf("09 0")).replace(' ', '\t'));
    for (String text : styles) {
      assertThat(linksOfText("areas.GAL", text)).as(text).isDeepEqualTo(LINKS);
    }
    assertThat(linksOfText("areas.txt", styles.get(1))).isDeepEqualTo(LINKS);
    write("wide.gal", gal().getBytes(StandardCharsets.UTF_16));
    zip("gal.zip", "wide.gal");
    assertThat(links("gal.zip")).isDeepEqualTo(LINKS);
    assertThat(warnings).isEmpty();
    assertThat(Neighbours.readAll(folder.resolve("pysal.gal"), BorderRule.USUAL, reader).domains())
        .isEqualTo(DOMAINS);
  }

  @Test
  void faultOfAGalFileIsNamed() {
    assertRefused(
        () -> linksOfText("a.gal", "3\n01 1\n02\n02 1\n01\n"), "gives 3 areas", "lists 2");
    assertRefused(() -> linksOfText("a.gal", "2\n01 2\n02\n02 1\n01\n"), "line 4", "'01'");
    assertRefused(() -> linksOfText("a.gal", "2\n01 1\n03\n02 0\n"), "'03'", "none of");
    assertRefused(() -> linksOfText("a.gal", "2\n01 0\n01 0\n"), "line 3", "second time");
    assertRefused(() -> linksOfText("a.gal", "3\n0 1\n1\n1 2\n0 2\n2 1\n1\n"), "by their position");
    assertRefused(
        () -> AreaMap.read(folder.resolve("pysal.gal"), "", DOMAINS, reader), "GAL", "no shapes");
  }

  @Test
  void formatThatIsNotReadIsNamed() throws IOException {
    String weights = "0 2 areas code\n01 02 0.5\n02 01 0.5\n";
    assertRefused(() -> linksOfText("a.gwt", weights), "a GWT file");
    assertRefused(() -> linksOfText("a.txt", weights), "a GWT file");
    zip("gwt.zip", "a.gwt");
    assertRefused(() -> links("gwt.zip"), "a GWT file");
    assertRefused(() -> linksOfText("a.db", "SQLite format 3\0"), "GeoPackage");
    assertRefused(() -> linksOfText("a.xml", "<?xml version='1.0'?>\n<kml>"), "a KML file");
    assertRefused(
        () -> linksOfText("a.json", "{\"type\":\"Topology\",\"arcs\":[]}"), "is TopoJSON");
  }

  @Test
  void damageGivesAResultOrARefusalThatNamesTheFile() throws IOException {
    Files.delete(folder.resolve("heights.shx"));
    Random random = new Random(1);
    int refused = 0;
    for (String name :
        List.of(
            "plain.shp", "plain.shx", "plain.dbf", "heights.shp", "measures.zip", "pysal.gal")) {
      byte[] whole = bytes(name);
      byte[] telling = name.endsWith("gal") ? whole : new byte[] {0, -1, 127, -128, '*', 'e', '9'};
      for (int trial = 0; trial < Integer.getInteger("saelab.trials", 300); trial++) {
        byte[] damaged = whole.clone();
        for (int change = random.nextInt(3); change >= 0; change--) {
          damaged[random.nextInt(whole.length)] =
              random.nextBoolean()
                  ? telling[random.nextInt(telling.length)]
                  : (byte) random.nextInt();
        }
        write(name, damaged);
        try {
          int[][] found =
              assertTimeoutPreemptively(
                  Duration.ofSeconds(20), () -> links(name.replaceAll("shx|dbf", "shp")));
          assertThat(found).hasNumberOfRows(DOMAINS.size());
        } catch (InputException e) {
          assertThat(e).hasMessageContaining(name.substring(0, name.indexOf('.')));
          refused++;
        }
      }
      write(name, whole);
    }
    assertThat(refused).isGreaterThan(300);
  }
}
