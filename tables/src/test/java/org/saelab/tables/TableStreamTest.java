package org.saelab.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.tables.cells.ReadOptions;

/** Files of many batches, written by the CSV library, must come back cell for cell. */
class TableStreamTest {
  private static final String[] PIECES = {"a", "é", ",", "\"", "\n", "7", "b c", ";"};

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"1, UTF-8, false", "3, UTF-8, true", "2, windows-1252, true", "2, UTF-16, false"})
  void everyCellComesBackInOrder(int threads, String encoding, boolean windows) throws IOException {
    Random random = new Random(threads);
    List<String> written = new ArrayList<>();
    Path file = folder.resolve("large.csv");
    try (CSVPrinter csv =
        new CSVPrinter(
            Files.newBufferedWriter(file, Charset.forName(encoding)),
            CSVFormat.DEFAULT.withRecordSeparator(windows ? "\r\n" : "\n"))) {
      csv.printRecord("name", "unused", "value");
      for (int row = 0; row < 150_000; row++) {
        String name =
            random
                .ints(random.nextInt(4), 0, PIECES.length)
                .mapToObj(piece -> PIECES[piece])
                .collect(Collectors.joining("", "x", "x"));
        double value =
            row % 2 == 0
                ? random.nextInt(2_000_000) / 100.0
                : random.nextGaussian() * Math.pow(10, random.nextInt(30) - 15);
        csv.printRecord(name, name, value);
        written.add(name + "=" + value);
      }
    }

    List<String> read = new ArrayList<>();
    TableReader.of(ReadOptions.DETECT, warning -> {})
        .streamMain(file, List.of("name", "value"))
        .read(
            IntStream.of(0, 2),
            threads,
            batch ->
                IntStream.range(0, batch.rowCount())
                    .mapToObj(row -> batch.text(row, 0) + "=" + batch.number(row, 2))
                    .toList(),
            read::addAll);

    assertThat(read).isEqualTo(written);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "windows-1252"})
  void accentsAreReadThatComeLateInALongFile(String encoding) throws IOException {
    String text = "name,value\r\n" + "abcdefghijklmnop,1\r\n".repeat(100_000) + "Här,2\r\nHör,3";
    Path file = Files.writeString(folder.resolve("late.csv"), text, Charset.forName(encoding));
    List<String> read = new ArrayList<>();
    TableReader.of(ReadOptions.DETECT, warning -> {})
        .streamMain(file, List.of())
        .read(
            IntStream.of(0),
            2,
            batch ->
                IntStream.range(0, batch.rowCount())
                    .mapToObj(row -> batch.line(row) + " " + batch.text(row, 0))
                    .toList(),
            read::addAll);
    assertThat(read).hasSize(100_002).endsWith("100002 Här", "100003 Hör");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void firstErrorIsTheSameOnAnyThreads(int threads) throws IOException {
    String rows = "abcdefghijklmnop,1\n".repeat(200_000);
    Path file =
        Files.writeString(
            folder.resolve("bad.csv"), "name,value\n" + rows + "a,one\n" + rows + "a,two\n");
    TableStream stream =
        TableReader.of(ReadOptions.DETECT, warning -> {}).streamMain(file, List.of("value"));

    assertThatThrownBy(
            () ->
                stream.read(
                    IntStream.of(1),
                    threads,
                    batch ->
                        IntStream.range(0, batch.rowCount())
                            .mapToDouble(row -> batch.number(row, 1))
                            .sum(),
                    sum -> {}))
        .hasMessageContainingAll("row 200002", "'one'");
  }
}
