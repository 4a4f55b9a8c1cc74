package org.saelab.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.population.InputException;
import org.saelab.tables.cells.ReadOptions;

class PeriodsTest {
  @TempDir Path folder;

  private int[] read(String... periods) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("in.csv"), "period,y\n" + String.join(",1\n", periods) + ",1\n");
    Table table = TableReader.of(ReadOptions.DETECT, warning -> {}).read(file, List.of());
    return Periods.read(table, table.column("period"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "yyyy-MM",
        "yyyy/M",
        "yyyy'M'MM",
        "yyyyMM",
        "M/yyyy",
        "MMM yyyy",
        "MMMM yyyy",
        "yyyy MMM",
        "yyyy-MM-'15'",
        "yyyy-MM-'01T00:00:00Z'",
        "'28'.MM.yyyy",
        "MM/'28'/yyyy",
        "'3' MMM yyyy"
      })
  void everySpellingCountsTheSameMonths(String pattern) throws IOException {
    DateTimeFormatter spelling = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
    String[] months = new String[26];
    Arrays.setAll(months, i -> YearMonth.of(1999, 1).plusMonths(i).format(spelling));
    int first = read("1999-01")[0];
    assertThat(read(months)).isEqualTo(IntStream.range(first, first + months.length).toArray());
  }

  @Test
  void quartersRunOnOverTheYearsEnd() throws IOException {
    int[] quarters = read("2018Q4", "2019-q1", "2019 Q3");
    assertThat(quarters).containsExactly(quarters[0], quarters[0] + 1, quarters[0] + 3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2013/14 2014/15 2016/17",
        "2011-12 2012-13 2014-15",
        "2007-08 2008-09 2010-11",
        "200708 200809 201011",
        "1998/99 1999/00 2001/02",
        "2013/2014 2014-2015 2016\u201317",
        "FY2013 FY2014 fy2016",
        "FY99 FY00 FY02",
        "FY2013/14 FY14-15 FY16/17",
        "2013-2017 2014-2018 2016-20",
        "2013/14Q3 2013/14Q4 2014/15Q2",
        "Q4-FY13 Q1-FY14 Q3-FY14",
        "2013H2 2014H1 2015-S1",
        "2011-12 2012-01 2012-03",
        "2018\u5e7412\u6708 2019\u5e741\u6708 2019\u5e743\u6708",
        "2018-01-01T00:00:00+01:00 2018-02-01T00:00:00+01:00 2018-04-01T00:00:00+02:00"
      })
  void gapsAreCountedInTheColumnsOwnPeriods(String periods) throws IOException {
    int[] times = read(periods.split(" ", -1));
    assertThat(times).containsExactly(times[0], times[0] + 1, times[0] + 3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2013/14 FY2015",
        "2013/14 2014/16",
        "2013/14 2015",
        "FY1314 FY1415",
        "43115 43146 43174",
        "2018-01-01 2018-01-31T23:00:00Z"
      })
  void periodsThatCouldBeOrderedInTwoWaysAreRefused(String periods) {
    assertThatThrownBy(() -> read(periods.split(" ", -1)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("column 'period'");
  }

  @Test
  void wholeNumbersAreThemselves() throws IOException {
    assertThat(read("3", "2018", "0")).containsExactly(3, 2018, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"01/02/2018", "2018-13", "2018-00", "2018Q5", "Foo 2018", "spring"})
  void ambiguousOrImpossiblePeriodIsNamedByRow(String period) {
    assertThatThrownBy(() -> read("2018-01", period))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("row 3", period, "is not a period");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2018Q1", "7"})
  void kindsOfPeriodDoNotMix(String period) {
    assertThatThrownBy(() -> read("2018-01", period))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("another kind of period");
  }
}
