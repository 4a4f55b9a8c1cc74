package org.saelab.tables;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.population.InputException;
import org.saelab.tables.cells.ReadOptions;

/** The files of reference/formats hold one table, and were written by the scripts beside them. */
class FormatsTest {
  private static final Path FORMATS =
      Path.of(System.getProperty("saelab.root"), "reference/formats");
  private static final TableReader READER = TableReader.of(ReadOptions.DETECT, warning -> {});

  @TempDir Path folder;

  static List<String> files() {
    return List.of(
        "table.csv",
        "stata-104.dta",
        "stata-105-msf.dta",
        "stata-108.dta",
        "stata-110.dta",
        "stata-111.dta",
        "stata-113.dta",
        "stata-113-msf.dta",
        "spss.sav",
        "spss-plain.sav",
        "spss.zsav",
        "stata-114.dta",
        "stata-115.dta",
        "stata-117.dta",
        "stata-118.dta",
        "stata-119.dta",
        "sas.sas7bdat",
        "none.parquet",
        "snappy.parquet",
        "gzip.parquet",
        "zstd.parquet");
  }

  private static byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(FORMATS.resolve(name));
  }

  private Table read(String name, byte[] bytes) throws IOException {
    return READER.read(Files.write(folder.resolve(name), bytes), List.of());
  }

  private static List<String> texts(Table table, int column) {
    return IntStream.range(0, table.rowCount()).mapToObj(row -> table.text(row, column)).toList();
  }

  private static void assertIsTheTable(Table table) {
    assertThat(table.headers()).containsExactly("code", "name", "people", "income", "tenure");
    assertThat(texts(table, 0)).containsExactly("007", "010", "011", "120");
    assertThat(texts(table, 1)).containsExactly("São Tomé", "North", "South, lower", "East");
    assertThat(table.numbers(2)).containsExactly(120, 32_000, -4, 2_000_000);
    assertThat(Arrays.toString(table.numbers(3))).isEqualTo("[1234.5, NaN, 0.1, -7.25]");
    assertThat(texts(table, 4)).containsExactly("owner", "renter", "owner", "renter");
  }

  @ParameterizedTest
  @MethodSource("files")
  void everyFormatGivesTheSameTableHeldOrStreamed(String name) {
    assertIsTheTable(READER.read(FORMATS.resolve(name), List.of()));

    List<String> streamed = new ArrayList<>();
    READER
        .streamMain(FORMATS.resolve(name), List.of())
        .read(
            IntStream.of(0, 3),
            2,
            batch ->
                IntStream.range(0, batch.rowCount())
                    .mapToObj(row -> batch.text(row, 0) + " " + batch.number(row, 3))
                    .toList(),
            streamed::addAll);
    assertThat(streamed).containsExactly("007 1234.5", "010 NaN", "011 0.1", "120 -7.25");
  }

  @Test
  void labelledValueIsItsCodeAsANumber() {
    assertThat(READER.read(FORMATS.resolve("stata-118.dta"), List.of()).numbers(4))
        .containsExactly(1, 2, 1, 2);
  }

  @Test
  void longTextOfStataIsRead() {
    assertThat(READER.read(FORMATS.resolve("stata-long-text.dta"), List.of()).text(0, 1))
        .isEqualTo("long ".repeat(600).strip());
  }

  @Test
  void dtaOfAnotherVersionIsNamed() throws IOException {
    byte[] later =
        new String(bytes("stata-118.dta"), ISO_8859_1)
            .replace(">118<", ">130<")
            .getBytes(ISO_8859_1);
    assertThatThrownBy(() -> read("later.dta", later))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("later.dta", "format 130", "saveold");
  }

  @ParameterizedTest
  @MethodSource("files")
  void cutFileIsRefused(String name) throws IOException {
    byte[] whole = name.endsWith("csv") ? gzip(bytes(name)) : bytes(name);
    for (int tenths = 1; tenths < 10; tenths++) {
      byte[] cut = Arrays.copyOf(whole, whole.length * tenths / 10);
      assertThatThrownBy(() -> read(name, cut))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(name);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "stata-105-msf.dta",
        "stata-113.dta",
        "spss.sav",
        "spss.zsav",
        "spss-features.sav",
        "sas-long-run.sas7bdat",
        "stata-114.dta",
        "stata-117.dta",
        "stata-119.dta",
        "stata-long-text.dta",
        "sas.sas7bdat",
        "snappy.parquet"
      })
  void damagedFileIsReadOrRefusedButNeverCrashesOrHangs(String name) throws IOException {
    byte[] whole = bytes(name);
    int[] telling =
        IntStream.range(0, whole.length)
            .filter(at -> whole[at] != 0 || whole[Math.max(0, at - 3)] != 0)
            .toArray();
    Random random = new Random(1);
    int tries = Integer.getInteger("saelab.fuzz", 400);
    int refused = 0;
    for (int i = 0; i < tries; i++) {
      byte[] damaged = whole.clone();
      for (int change = random.nextInt(3); change >= 0; change--) {
        damaged[telling[random.nextInt(telling.length)]] =
            (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(3) * 127 + 1);
      }
      refused +=
          assertTimeoutPreemptively(Duration.ofMinutes(1), () -> isRefused(name, damaged)) ? 1 : 0;
    }
    assertThat(refused).isBetween(1, tries - 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"berlin", "new-york", "offset", "naive", "berlin-int96"})
  void parquetTimeIsShownInItsOwnZone(String name) throws IOException {
    assertThat(texts(read(name, bytes("time-" + name + ".parquet")), 0))
        .containsExactly("2018-01-01", "2018-07-01", "2018-07-31T23:30:00");
  }

  @Test
  void parquetTimeWithoutAZoneIsNoPeriodAtAMonthsEnd() throws IOException {
    Table table = read("utc.parquet", bytes("time-no-zone.parquet"));
    assertThatThrownBy(() -> Periods.read(table, 0))
        .hasMessageContainingAll("row 1", "2017-12-31T23:00:00Z", "time zone");
  }

  @ParameterizedTest
  @ValueSource(strings = {"xz.zip", "zstd.zip"})
  void zipOfAnotherMethodIsReadAndItsDamageRefused(String name) throws IOException {
    byte[] whole = bytes(name);
    Table table = read(name, whole);
    assertThat(table.numbers(table.column("y"))).isNotEmpty().containsOnly(1);
    int refused = 0;
    for (int at = 0; at < whole.length; at++) {
      byte[] damaged = whole.clone();
      damaged[at] = (byte) (damaged[at] ^ 0x15);
      refused += isRefused(name, damaged) ? 1 : 0;
    }
    assertThat(refused).isPositive();
  }

  private boolean isRefused(String name, byte[] bytes) throws IOException {
    try {
      Table table = read(name, bytes);
      IntStream.range(0, table.headers().size()).forEach(column -> texts(table, column));
      return false;
    } catch (InputException e) {
      assertThat(e).hasMessageContaining(name);
      return true;
    }
  }

  @Test
  void tableInsideAnArchiveIsRead() throws IOException {
    assertIsTheTable(read("table.csv.gz", gzip(bytes("table.csv"))));
    assertIsTheTable(read("padded.gz", Arrays.copyOf(gzip(bytes("table.csv")), 1024)));
    assertIsTheTable(read("table.zip", zip("data/table.csv", "README.pdf")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"spss.sav", "spss.zsav", "stata-113.dta", "sas.sas7bdat"})
  void packageFileInsideAnArchiveIsRead(String name) throws IOException {
    assertIsTheTable(read(name + ".gz", gzip(bytes(name))));
    assertIsTheTable(read("table.zip", zip(bytes(name), name, "README.pdf")));
  }

  @ParameterizedTest
  @CsvSource({
    "d0cf11e0a1b11ae1, xls",
    "524458330a580a00000003, RData",
    "580a00000003, rds",
    "4152524f57310000, Feather",
    "53514c69746520666f726d6174203300, SQLite",
    "000100005374616e646172642041434520444200, Access",
    "255044462d312e37, PDF",
    "000000000000000000000000c2ea8163, sas7bcat",
    "484541444552205245434f52442a2a2a2a2a2a2a4c4942, xpt",
    "1c00000000000000454e43525950544544534156, encrypted SPSS",
    "28b52ffd, zstd"
  })
  void formatThatIsNotReadIsNamedPackedOrNot(String start, String named) throws IOException {
    byte[] file = Arrays.copyOf(HexFormat.of().parseHex(start), 300);
    for (byte[] form : List.of(file, gzip(file), zip(file, "inner"))) {
      assertThatThrownBy(() -> read("table", form))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("table: this is ", named);
    }
  }

  @ParameterizedTest
  @CsvSource({"xl/workbook.bin, xlsb", "word/document.xml, Word", "META-INF/manifest.xml, ods"})
  void zippedFormatThatIsNotReadIsNamed(String member, String named) {
    assertThatThrownBy(() -> read("table", zip("[Content_Types].xml", member)))
        .hasMessageContainingAll("table: this is ", named);
  }

  @ParameterizedTest
  @ValueSource(strings = {"PARENT", "ORCID", "CDF", "A", "X", "Obj", "SPSS", "{id}", "<5"})
  void textThatStartsLikeAnotherFormatIsText(String header) throws IOException {
    assertThat(read("table", (header + "\n2\n3\n").getBytes(UTF_8)).numbers(0))
        .containsExactly(2, 3);
  }

  @Test
  void archiveWithSeveralTablesNeedsAChoice() throws IOException {
    assertThatThrownBy(() -> read("two.zip", zip("a.csv", "b.csv")))
        .hasMessageContainingAll("two.zip", "a.csv", "b.csv");
    assertIsTheTable(
        READER.with(TableSteps.NONE.sheet("b.csv")).readMain(folder.resolve("two.zip"), List.of()));
  }

  @Test
  void archiveThatExpandsPastTheLimitIsRefused() throws IOException {
    byte[] rows = gzip("1,2\n".repeat(4_000_000).getBytes(UTF_8));
    ByteArrayOutputStream bomb = new ByteArrayOutputStream();
    for (int part = 0; part < 40; part++) {
      bomb.writeBytes(rows);
    }
    assertThatThrownBy(() -> read("bomb.csv.gz", bomb.toByteArray()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("bomb.csv.gz", "500 MB");
  }

  private static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(content);
    }
    return bytes.toByteArray();
  }

  private static byte[] zip(String... names) throws IOException {
    return zip(bytes("table.csv"), names);
  }

  private static byte[] zip(byte[] content, String... names) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (String name : names) {
        out.putNextEntry(new ZipEntry(name));
        out.write(content);
      }
    }
    return bytes.toByteArray();
  }
}
