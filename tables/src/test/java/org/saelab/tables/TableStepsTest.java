package org.saelab.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.population.InputException;
import org.saelab.tables.cells.ReadOptions;

class TableStepsTest {
  private static final String AREAS =
      """
      fips,poor,people,state,median income
      01001,10,40,AL,5
      01003,,50,AL,6
      02001,30,60,AK,7
      """;

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Table read(TableSteps steps) throws IOException {
    return TableReader.of(ReadOptions.DETECT, warnings::add)
        .with(steps)
        .readMain(Files.writeString(folder.resolve("areas.csv"), AREAS), List.of());
  }

  private TableSteps joining(String other, String on) throws IOException {
    return TableSteps.NONE.join(
        Files.writeString(folder.resolve("other.csv"), other).toString(), on);
  }

  private List<String> derived(TableSteps steps, String expression) throws IOException {
    Table table = read(steps.derive("z=" + expression));
    return IntStream.range(0, table.rowCount())
        .mapToObj(row -> table.text(row, table.column("z")))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          poor/people                         ; 0.25,,0.5
          -2^2 + 3*(people - 10)/2            ; 41,56,71
          2^3^2 - people % 7                  ; 507,511,508
          max(sqrt(people - 24), `median income`) - min(0, -1) > 7 ; FALSE,FALSE,TRUE
          if(missing(poor), 0, poor)          ; 10,0,30
          poor > 20 | state == 'AL'           ; TRUE,TRUE,TRUE
          poor > 20 & state == 'AL'           ; FALSE,,FALSE
          in(state, 'AK', 'HI')               ; FALSE,FALSE,TRUE
          concat(left(fips, 2), pad(people, 3)) ; 01040,01050,02060
          if(people == 40, NA, 20/(people - 40)) ; ,2,1
          poor != 'none'                      ; TRUE,,TRUE
          in(poor, '10', 'x')                 ; TRUE,,FALSE
          round(exp(log(people)))             ; 40,50,60
          """)
  void expressionGivesWhatWasWorkedByHand(String expression, String values) throws IOException {
    assertThat(String.join(",", derived(TableSteps.NONE, expression))).isEqualTo(values);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          peple/2             ; people
          1/(people - 50)     ; areas.csv, row 3, column 'z'
          log(people - 40)    ; areas.csv, row 2, column 'z'
          state + 1           ; row 2, column 'state'
          system('ls')        ; system
          state %in% c('AL')  ; write in(x, a, b)
          state == ''         ; missing(COLUMN)
          (people             ; --derive
          1 < people < 2      ; cannot be chained
          """)
  void badExpressionIsRefusedWithItsCause(String expression, String cause) {
    assertThatThrownBy(() -> derived(TableSteps.NONE, expression))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void randomExpressionIsWorkedOutOrRefusedButNeverCrashes() throws IOException {
    String[] words =
        "poor|people|state|fips|`median income`|NA|TRUE|0|1|2.5|1e308|-1|'AL'|''|+|-|*|/|^|%|<|>=|==|!=|&|!|(|)|(|)|,|if(|in(|pad(|left(|right(|round(|log(|min(|concat(|missing(|'|`|.| "
            .split("\\|");
    Random random = new Random(1);
    int tries = 10 * Integer.getInteger("saelab.fuzz", 1000);
    int refused = 0;
    for (int i = 0; i < tries; i++) {
      String expression =
          random
              .ints(1 + random.nextInt(8), 0, words.length)
              .mapToObj(word -> words[word])
              .collect(Collectors.joining());
      try {
        assertThat(derived(TableSteps.NONE, expression + ")".repeat(random.nextInt(2))))
            .as(expression)
            .hasSize(3)
            .doesNotContain("NaN", "Infinity");
      } catch (InputException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1, tries - 100);
    assertThatThrownBy(() -> derived(TableSteps.NONE, "(".repeat(1900) + "1" + ")".repeat(1900)))
        .hasMessageContaining("nested past the limit");
  }

  @Test
  void textThatMissesByLetterCaseIsRefused() {
    assertThatThrownBy(() -> read(TableSteps.NONE.where("state != 'al'")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("row 2", "'al' and 'AL'", "--letter-case");
  }

  @ParameterizedTest
  @ValueSource(strings = {"state != 'ALL'", "!in(state, 'ALL')", "'ALL' != left(state, 3)"})
  void textThatMatchesNoRowGetsOneWarning(String condition) throws IOException {
    assertThat(read(TableSteps.NONE.where(condition)).rowCount()).isEqualTo(3);
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("'ALL' matches no row", "Did you mean 'AL'?");
  }

  @Test
  void textInARowThatAnotherConditionDecidesGetsNoWarning() throws IOException {
    assertThat(read(TableSteps.NONE.where("people < 60 & state != 'AK'")).rowCount()).isEqualTo(2);
    assertThat(warnings).isEmpty();
  }

  @Test
  void adviceOnLostZerosWorksWhicheverTableLostThem() throws IOException {
    String bare = "id,a\n1001,1\n1003,2\n2001,3\n";
    assertThatThrownBy(() -> read(joining(bare, "fips=id")))
        .hasMessageContaining("--derive 'unpadded=fips+0' --on 'unpadded=id'");
    assertThat(derived(joining(bare, "unpadded=id").derive("unpadded=fips+0"), "a"))
        .containsExactly("1", "2", "3");
    assertThatThrownBy(() -> read(joining(bare, "fips=id").derive("id=pad(id,5)")))
        .hasMessageContaining("only the main table's key");

    String padded = "id,a\n001001,1\n001003,2\n002001,3\n";
    assertThatThrownBy(() -> read(joining(padded, "fips=id")))
        .hasMessageContaining("--derive 'fips=pad(fips,6)'");
    assertThat(derived(joining(padded, "fips=id").derive("fips=pad(fips,6)"), "a"))
        .containsExactly("1", "2", "3");
  }

  @Test
  void joinOfWordsToNumbersPointsToLabels() {
    assertThatThrownBy(() -> read(joining("state,a\n1,5\n2,6\n", "state")))
        .hasMessageContainingAll("labels", "--derive 'state=state+0'");
  }

  @Test
  void decimalOptionSettlesOnlyWhatAJoinedTableLeavesOpen() throws IOException {
    assertThat(joinedUnderDecimalPoint("state;a\nAL;0,5\nAK;1,250\n"))
        .containsExactly(0.5, 0.5, 1.25);
    assertThat(joinedUnderDecimalPoint("state;a;b\nAL;1,500;0,5\nAK;1,250;2\n"))
        .containsExactly(1.5, 1.5, 1.25);
    assertThat(joinedUnderDecimalPoint("state;a\nAL;1,500\nAK;1,250\n"))
        .containsExactly(1500, 1500, 1250);
  }

  private double[] joinedUnderDecimalPoint(String other) throws IOException {
    Table table =
        TableReader.of(ReadOptions.parse(null, null, "point"), warnings::add)
            .with(joining(other, "state"))
            .readMain(Files.writeString(folder.resolve("areas.csv"), AREAS), List.of());
    return table.numbers(table.column("a"));
  }

  @Test
  void conditionKeepsRowsAndTheirLines() throws IOException {
    Table table = read(TableSteps.NONE.where("people >= 50").where("state != 'AL'"));

    assertThat(table.rowCount()).isOne();
    assertThat(table.line(0)).isEqualTo(4);
  }

  @Test
  void conditionOnAMissingValueNeedsAPolicy() throws IOException {
    assertThatThrownBy(() -> read(TableSteps.NONE.where("poor > 0")))
        .hasMessageContainingAll("row 3", "--missing drop");
    assertThat(read(TableSteps.NONE.where("poor > 0").dropMissing()).rowCount()).isEqualTo(2);
  }

  @Test
  void joinReportsTheKeysWithoutAPartnerOnBothSides() throws IOException {
    TableSteps steps = joining("geoid,snap\n02001,3\n01001,1\n1003,2\n", "fips=geoid");

    assertThat(derived(steps, "2*snap")).containsExactly("2", "", "6");
    assertThat(String.join("\n", warnings)).contains("'01003'", "'1003'", "leading zeros");
  }

  @Test
  void derivedColumnCanBeAKey() throws IOException {
    TableSteps steps = joining("code,rate\n01,0.5\n02,0.25\n", "code").derive("code=left(fips, 2)");

    assertThat(derived(steps, "rate*people")).containsExactly("20", "25", "15");
    assertThat(warnings).isEmpty();
  }

  @Test
  void joinOnRepeatedKeysOrOnNoneThatMatchIsRefused() {
    assertThatThrownBy(() -> read(joining("fips,a\n01001,1\n01001,2\n", "fips")))
        .hasMessageContainingAll("other.csv, row 3, column 'fips'", "row 2");
    assertThatThrownBy(() -> read(joining("fips,a\n1001,1\n", "fips")))
        .hasMessageContaining("leading zeros");
  }

  @Test
  void flagsSpellTheStepsAsFoldersHoldThem() {
    TableSteps steps =
        TableSteps.NONE
            .sheet("Data")
            .join("a.csv", "k=j")
            .derive("a=b/c")
            .where("a>1")
            .dropMissing();

    assertThat(String.join(" ", steps.flags()))
        .isEqualTo("--sheet Data --join a.csv --on k=j --derive a=b/c --where a>1 --missing drop");
  }
}
