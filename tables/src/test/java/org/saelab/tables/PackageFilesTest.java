package org.saelab.tables;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.population.InputException;
import org.saelab.tables.cells.ReadOptions;
import org.saelab.tables.sas.SasCompression;

/** What is particular to the files of Stata, SAS and SPSS. The values are those of R's haven. */
class PackageFilesTest {
  private static final Path FORMATS =
      Path.of(System.getProperty("saelab.root"), "reference/formats");
  private static final int SAS_ENCODING = 70;

  private final List<String> warnings = new ArrayList<>();

  private static byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(FORMATS.resolve(name));
  }

  private Table read(String name) throws IOException {
    return read(bytes(name), null);
  }

  private Table read(byte[] bytes, @Nullable String encoding) {
    return TableReader.of(ReadOptions.parse(encoding, null, null), warnings::add)
        .parse(bytes, "file", List.of());
  }

  private List<String> derived(String name, String expression) {
    TableSteps steps = TableSteps.NONE.derive("made=" + expression);
    TableReader reader = TableReader.of(ReadOptions.DETECT, warnings::add).with(steps);
    return texts(reader.readMain(FORMATS.resolve(name), List.of()), "made");
  }

  private static List<String> texts(Table table, String header) {
    int column = table.headers().indexOf(header);
    return IntStream.range(0, table.rowCount()).mapToObj(row -> table.text(row, column)).toList();
  }

  private static double[] numbers(Table table, String header) {
    return table.numbers(table.headers().indexOf(header));
  }

  private static byte[] replaced(byte[] file, byte[] old, byte[] with) {
    return new String(file, ISO_8859_1)
        .replace(new String(old, ISO_8859_1), new String(with, ISO_8859_1))
        .getBytes(ISO_8859_1);
  }

  @Test
  void valuesThatSpssDeclaresMissingAreMissing() throws IOException {
    Table table = read("spss-features.sav");
    assertThat(Arrays.toString(numbers(table, "hours_worked_last_week")))
        .isEqualTo("[40.0, NaN, NaN, NaN]");
    assertThat(texts(table, "hours_worked_last_week")).containsExactly("40", "", "", "");
    assertThat(texts(table, "debt")).containsExactly("", "0", "7", "");
  }

  @Test
  void spssShowsLabelsAndCountsCodes() throws IOException {
    Table table = read("spss-features.sav");
    assertThat(texts(table, "answer")).containsExactly("Other (1)", "Other (2)", "Between", "3");
    assertThat(numbers(table, "answer")).containsExactly(1, 2, 2.5, 3);
    assertThat(texts(table, "area")).containsExactly("North", "", "S", "Two");
    assertThat(texts(table, "district")).containsExactly("Harbour", "", "district-2", "");
  }

  @Test
  void longTextOfSpssIsOneColumn() throws IOException {
    Table table = read("spss-features.sav");
    assertThat(table.headers()).hasSize(10);
    assertThat(texts(table, "text"))
        .containsExactly("ż".repeat(300) + "!", "Świętokrzyskie", "a".repeat(254) + " b", "");
  }

  @ParameterizedTest
  @CsvSource({
    "spss-features.sav, day, 2020-02-29",
    "spss-features.sav, time, 2020-02-29T13:14:15Z",
    "spss-features.sav, month, 2020-01",
    "spss-features.sav, quarter, 2020Q1",
    "sas-dates.sas7bdat, day, 2020-02-29",
    "sas-dates.sas7bdat, time, 2020-02-29T13:14:15Z"
  })
  void datesAreShownAsDates(String file, String header, String date) throws IOException {
    assertThat(texts(read(file), header)).startsWith(date);
  }

  @Test
  void savThatDoesNotStateItsRowsIsReadToItsEnd() throws IOException {
    for (String name : List.of("spss.sav", "spss-plain.sav", "spss.zsav")) {
      byte[] file = bytes(name);
      ByteBuffer.wrap(file).putInt(80, -1);
      assertThat(texts(read(file, null), "code")).containsExactly("007", "010", "011", "120");
    }
  }

  @Test
  void savOfTheOtherByteOrderIsReadInItsCodePage() {
    ByteBuffer file = ByteBuffer.allocate(320).put("$FL2".getBytes(UTF_8));
    file.position(64).putInt(2).putInt(2).putInt(1).putInt(0).putInt(2).putDouble(100);
    file.position(176).putInt(2).putInt(0).putLong(0).putLong(0).put("Y       ".getBytes(UTF_8));
    file.putInt(2).putInt(8).putLong(0).putLong(0).put("NAME    ".getBytes(UTF_8));
    file.putInt(7).putInt(3).putInt(4).putInt(8).put(new byte[28]).putInt(1250);
    file.putInt(999).putInt(0).put(HexFormat.of().parseHex("fdfd69fe00000000"));
    file.putDouble(0.25).put("Łódź    ".getBytes(Charset.forName("windows-1250")));
    Table table = read(file.array(), null);
    assertThat(numbers(table, "Y")).containsExactly(0.25, 5);
    assertThat(texts(table, "NAME")).containsExactly("Łódź", "");
  }

  @Test
  void tinyValuesOfSasAreKept() throws IOException {
    assertThat(numbers(read("sas-tiny.sas7bdat"), "variance")).contains(4e-15, 9e-15, 2e-14);
  }

  @Test
  void longRunInACompressedRowIsUnpacked() throws IOException {
    Table table = read("sas-long-run.sas7bdat");
    assertThat(numbers(table, "y")).containsExactly(10, 20, 30, 40);
    assertThat(texts(table, "flags")).endsWith("N".repeat(300));
  }

  @Test
  void binaryCompressionRepeatsAndCopies() {
    // Three plain bytes, a copy of them, and a run of four.
    ByteBuffer packed = ByteBuffer.wrap(HexFormat.of().parseHex("18006162633000017a"));
    ByteBuffer row = ByteBuffer.allocate(10);
    assertThat(SasCompression.unpack(packed, row, true)).isTrue();
    assertThat(new String(row.array(), UTF_8)).isEqualTo("abcabczzzz");
  }

  @Test
  void rowThatSasMarksAsDeletedIsLeftOut() throws IOException {
    ByteBuffer file = ByteBuffer.wrap(bytes("sas.sas7bdat")).order(ByteOrder.LITTLE_ENDIAN);
    int sizes = new String(file.array(), ISO_8859_1).indexOf("\u00f7".repeat(4));
    int lastPage = file.limit() - file.getInt(200);
    file.putLong(sizes + 56, 1);
    assertThatThrownBy(() -> read(file.array(), null)).hasMessageContaining("declares 3 rows");
    file.put(lastPage + 32, (byte) 0x80);
    file.put(lastPage + 40 + 4 * file.getInt(sizes + 40), (byte) 0x40);
    assertThat(texts(read(file.array(), null), "code")).containsExactly("007", "011", "120");
  }

  @ParameterizedTest
  @CsvSource({"0, windows-1252", "204, windows-1252", "42, cp850", "43, cp852", "60, cp1250"})
  void sasTextIsReadInTheEncodingOfItsHeader(int number, Charset charset) throws IOException {
    Charset written = Charset.forName("cp850");
    byte[] file =
        replaced(bytes("sas-cp850.sas7bdat"), "Hår".getBytes(written), "Här".getBytes(charset));
    file = replaced(file, "Hör".getBytes(written), "Hör".getBytes(charset));
    file[SAS_ENCODING] = (byte) number;
    assertThat(texts(read(file, null), "domain")).containsOnly("Här", "Hör");
  }

  @Test
  void bytesThatAnEncodingLacksNeverMergeCodes() throws IOException {
    byte[] file = bytes("sas-cp850.sas7bdat");
    file[SAS_ENCODING] = (byte) 134;
    assertThat(Set.copyOf(texts(read(file, null), "domain"))).containsOnly("H\\x86r", "H\\x94r");
    assertThat(warnings).singleElement().asString().contains("EUC-JP", "--encoding");
    assertThat(texts(read(file, "cp850"), "domain")).containsOnly("Hår", "Hör");
  }

  @Test
  void oldDtaIsReadInTheCodePageThatItsTextShows() throws IOException {
    assertThat(texts(read("stata-cp1251.dta"), "domain")).containsOnly("Омск", "Тула");
    assertThat(warnings).singleElement().asString().contains("Windows-1251", "--encoding");
    assertThat(texts(read(bytes("stata-cp1251.dta"), "cp1252"), "domain")).contains("Îìñê");
  }

  @ParameterizedTest
  @ValueSource(strings = {"stata-114.dta", "stata-118.dta", "spss.sav", "sas.sas7bdat"})
  void encodingOptionLeavesUtf8Alone(String name) throws IOException {
    assertThat(texts(read(bytes(name), "windows-1250"), "name")).startsWith("São Tomé");
  }

  @Test
  void labelsThatADtaNamesAndLacksLeaveTheCodes() throws IOException {
    assertThat(texts(read("stata-labels-undefined.dta"), "domain")).containsOnly("1", "2");
  }

  @Test
  void longFloatIsRefusedAsACodeAndReadAsAnAmount() throws IOException {
    Table table = read("stata-float-codes.dta");
    assertThatThrownBy(() -> texts(table, "tract"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("row 1", "'tract'", "4-byte float", "16,777,216");
    assertThat(numbers(table, "tract")[0]).isGreaterThan(0x1p24);
    assertThat(table.marksControlledTotal(0)).isFalse();
  }

  @Test
  void longFloatIsNotTestedForACodeThatItCannotHold() throws IOException {
    String name = "stata-float-codes.dta";
    long near = (long) (float) numbers(read(name), "tract")[0] + 1;
    for (String test : List.of("tract==" + near, "tract!=" + near, "in(tract,1," + near + ")")) {
      assertThatThrownBy(() -> derived(name, test)).hasMessageContaining("4-byte float");
    }
    assertThat(derived(name, "tract>1000 & tract!=99999")).containsOnly("TRUE");
    assertThat(derived(name, "tract>NA")).containsOnly("");
  }

  @Test
  void floatOfStataIsNotAboveOrBelowItsDecimal() {
    assertThat(derived("stata-111.dta", "income==0.1"))
        .containsExactly("FALSE", "", "TRUE", "FALSE");
  }

  @Test
  void codeGivesWhatIsBehindALabel() {
    assertThat(derived("spss-features.sav", "code(area)")).containsExactly("N", "", "S", "02");
    assertThat(derived("stata-118.dta", "code(tenure)")).containsExactly("1", "2", "1", "2");
  }
}
