package org.saelab.tables.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.population.InputException;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;
import org.saelab.tables.TableSteps;

class SpellingsTest {
  private static final String KENT = "area,y\nKent,1\nkent,2\nKENT,3\nEssex,4\n";

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private static TableReader reader(LetterCase reading) {
    return TableReader.of(ReadOptions.DETECT.with(reading), warning -> {});
  }

  private Table read(String text, LetterCase reading, TableSteps steps) throws IOException {
    return reader(reading).with(steps).readMain(write("in.csv", text), List.of());
  }

  private static List<String> codes(Table table) {
    return IntStream.range(0, table.rowCount()).mapToObj(row -> table.code(row, 0)).toList();
  }

  private static List<String> codes(Path file) {
    return codes(reader(LetterCase.REFUSE).read(file, List.of()));
  }

  @ParameterizedTest
  @CsvSource({
    "I\u0302le, \u00cele",
    "\u1112\u1161\u11ab, \ud55c",
    "Ha\u0323\u0302u, H\u1eadu",
    "Ha\u0302\u0323u, H\u1eadu",
    "New  York, New York",
    "New\u00a0York, New York",
    "New \u3000York, New York",
    "Nord\u00adost, Nordost"
  })
  void codesThatLookTheSameMatchInRowsJoinsAndConditions(String odd, String usual)
      throws IOException {
    Path other = write("other.csv", "area,x\n" + odd + ",7\n");
    Table table =
        read(
            "area,y\n%s,1\n%s,2\nelse,3\n".formatted(odd, usual),
            LetterCase.REFUSE,
            TableSteps.NONE.join(other.toString(), "area").where("area == '" + odd + "'"));
    assertThat(codes(table)).containsExactly(usual, usual);
    assertThat(table.numbers(2)).containsExactly(7, 7);
    assertThat(table.portable(0).apply(0)).isEqualTo(odd);
  }

  @Test
  void everyCharacterThatIsPassedAtAGlanceIsComposed() {
    List<String> plain =
        IntStream.range(0, 0x10000).mapToObj(c -> "e" + (char) c).filter(Codes::isPlain).toList();
    assertThat(plain)
        .hasSizeGreaterThan(30_000)
        .allMatch(code -> Normalizer.isNormalized(code, Normalizer.Form.NFC));
  }

  @Test
  void letterCaseIsRefusedUntilItsReadingIsChosen() throws IOException {
    assertThatThrownBy(() -> codes(read(KENT, LetterCase.REFUSE, TableSteps.NONE)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "row 3, column 'area'", "'kent' and 'Kent'", "case ignore", "case distinct");
    assertThat(codes(read(KENT, LetterCase.IGNORE, TableSteps.NONE)))
        .containsExactly("Kent", "Kent", "Kent", "Essex");
    assertThat(codes(read(KENT, LetterCase.DISTINCT, TableSteps.NONE)))
        .containsExactly("Kent", "kent", "KENT", "Essex");
  }

  @Test
  void conditionFollowsTheReadingOfLetterCase() throws IOException {
    TableSteps kent = TableSteps.NONE.where("area == 'kent'");
    assertThat(read(KENT, LetterCase.IGNORE, kent).numbers(1)).containsExactly(1, 2, 3);
    assertThat(read(KENT, LetterCase.DISTINCT, kent).numbers(1)).containsExactly(2);
    TableSteps mended = TableSteps.NONE.derive("area=if(in(area,'kent','KENT'),'Kent',area)");
    assertThat(codes(read(KENT, LetterCase.REFUSE, mended)))
        .containsExactly("Kent", "Kent", "Kent", "Essex");
  }

  @Test
  void joinFollowsTheReadingOfLetterCase() throws IOException {
    TableSteps join =
        TableSteps.NONE.join(write("x.csv", "name,x\nKent,7\nEssex,8\n").toString(), "area=name");
    assertThatThrownBy(() -> read(KENT, LetterCase.REFUSE, join))
        .hasMessageContainingAll("row 3", "x.csv", "--letter-case");
    assertThat(read(KENT, LetterCase.IGNORE, join).numbers(2)).containsExactly(7, 7, 7, 8);
    assertThat(read(KENT, LetterCase.DISTINCT, join).text(1, 2)).isEmpty();
  }

  @Test
  void caseIsComparedAcrossFilesButNotAcrossColumns() throws IOException {
    TableReader reader = reader(LetterCase.REFUSE);
    codes(reader.read(write("a.csv", "size,y\nM,1\n"), List.of()));
    assertThat(codes(reader.read(write("b.csv", "sex,y\nm,1\n"), List.of()))).containsExactly("m");
    Table third = reader.read(write("c.csv", "Size,y\nm,1\n"), List.of());
    assertThatThrownBy(() -> codes(third)).hasMessageContainingAll("c.csv, row 2", "a.csv");
  }

  @Test
  void apostropheComesOffOnlyOurOwnFiles() throws IOException {
    String rows = "\n'+A,1,1,1,1,1\n''+A,1,1,1,1,1\n'-5,1,1,1,1,1\n";
    String plain = "domain,a,b,c,d,e" + rows;
    write("fit/run.json", "{\"format_version\" : 2}");
    for (Path theirs : List.of(write("changes.csv", plain), write("fit/mine.csv", plain))) {
      assertThat(codes(theirs)).containsExactly("'+A", "''+A", "'-5");
    }
    for (Path ours :
        List.of(
            write("fit/changes.csv", plain),
            write("fit/replicate-1/areas.csv", plain),
            write("copy.csv", "domain,estimate,sd,lower,upper,sampled" + rows),
            write("drawn.csv", "domain,a,b,c,probability,weight" + rows))) {
      assertThat(codes(ours)).containsExactly("+A", "'+A", "'-5");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"age", "age+1", "16", "!age", "flag & age", "if(age,1,0)", "name"})
  void conditionMustBeTrueOrFalse(String condition) {
    assertThatThrownBy(
            () ->
                read(
                    "age,flag,name\n0,0,a\n35,1,b\n",
                    LetterCase.REFUSE,
                    TableSteps.NONE.where(condition)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("in.csv, row", "must be true or false");
  }

  @ParameterizedTest
  @ValueSource(strings = {"flag", "word", "!!flag", "if(age>16,1,0)"})
  void flagIsACondition(String condition) throws IOException {
    Table table =
        read(
            "age,flag,word\n7,0,false\n35,1,TRUE\n",
            LetterCase.REFUSE,
            TableSteps.NONE.where(condition));
    assertThat(table.numbers(0)).containsExactly(35);
  }
}
