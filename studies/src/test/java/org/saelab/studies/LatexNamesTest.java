package org.saelab.studies;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.core.display.DisplayTable;
import org.saelab.reports.text.TableFormats;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Prerequisites;
import org.saelab.testing.Programs;

/** Any name in a table gets through pdflatex, in a document with no package. */
class LatexNamesTest {
  private static final String TITLE = "Śląskie [Đà Nẵng] ș Москва 北京 \"a\" 5 °C";

  @TempDir Path folder;

  @Test
  void everyCharacterAndAnyMixOfThemCompiles() throws Exception {
    Prerequisites.program("pdflatex");
    // Every character that LaTeX knows is among these, with some of each other kind.
    int[] characters =
        IntStream.range(1, 0x1f700)
            .filter(
                c ->
                    c < 0x500
                        || (c >= 0x1e00 && c < 0x2800)
                        || c % Integer.getInteger("saelab.step", 97) == 0)
            .filter(c -> Character.getType(c) != Character.SURROGATE)
            .toArray();
    List<String> names = new ArrayList<>();
    for (int first = 0; first < characters.length; first += 8) {
      names.add(new String(characters, first, Math.min(8, characters.length - first)));
    }
    Random random = new Random(1);
    for (int trial = 0; trial < 400; trial++) {
      StringBuilder name = new StringBuilder();
      for (int letter = 0; letter < 4; letter++) {
        name.appendCodePoint(
            characters[random.nextInt(random.nextBoolean() ? 400 : characters.length)]);
        random.ints(random.nextInt(3), 0x300, 0x332).forEach(name::appendCodePoint);
      }
      names.add(name.toString());
    }
    Fixtures.write(folder.resolve("names.tex"), latex(names));
    Fixtures.write(
        folder.resolve("all.tex"),
        "\\documentclass{article}\\begin{document}\\listoftables\\input{names}\\end{document}\n");

    // The second pass sets the list of tables.
    for (int pass = 0; pass < 2; pass++) {
      Programs.output(folder, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex");
    }
    assertThat(folder.resolve("all.log"))
        .content(StandardCharsets.ISO_8859_1)
        .doesNotContain("Missing character");
  }

  private static String latex(List<String> names) {
    List<DisplayTable.Row> rows = new ArrayList<>();
    names.forEach(
        name -> rows.add(new DisplayTable.Row(List.of(name), List.of(DisplayTable.Entry.of(1)))));
    return TableFormats.latex(
        new DisplayTable(
            "names",
            TITLE,
            List.of("Name"),
            List.of(DisplayTable.Column.plain("n", 0)),
            rows,
            List.of(TITLE)));
  }
}
