package org.saelab.cli.options;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.saelab.cli.console.ConsoleListener;
import org.saelab.cli.console.ProgressLines;
import org.saelab.population.InputException;
import org.saelab.tables.TableReader;
import org.saelab.tables.TableSteps;
import org.saelab.tables.cells.LetterCase;
import org.saelab.tables.cells.ReadOptions;
import picocli.CommandLine.Option;

/** The options that say how a table was saved, and what is done to it as it is read. */
public final class FileOptions {
  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Encoding of the input, such as windows-1250.")
  private @Nullable String encoding;

  @Option(
      names = "--separator",
      paramLabel = "MARK",
      description = "Separator of the input: comma, semicolon, tab or pipe.")
  private @Nullable String separator;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "Decimal mark of the input: point or comma.")
  private @Nullable String decimal;

  @Option(
      names = "--letter-case",
      paramLabel = "READING",
      description = "For codes such as kent and Kent: refuse (default), ignore or distinct.")
  private @Nullable String letterCase;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of a workbook, or the table in a zip archive.")
  private String sheet = "";

  @Option(
      names = "--join",
      paramLabel = "FILE",
      description = "Add the columns of another table, by the keys of --on.")
  private List<String> joins = new ArrayList<>();

  @Option(
      names = "--on",
      paramLabel = "KEY",
      description = "The keys of a join, such as fips or 'fips=GEOID,year'.")
  private List<String> keys = new ArrayList<>();

  @Option(
      names = "--derive",
      paramLabel = "NAME=EXPR",
      description = "Add a column, such as 'rate=poor/people'.")
  private List<String> derived = new ArrayList<>();

  @Option(
      names = "--where",
      paramLabel = "EXPR",
      description = "Use only the rows that satisfy it, such as 'age>=16'.")
  private List<String> conditions = new ArrayList<>();

  @Option(
      names = "--missing",
      paramLabel = "POLICY",
      description = "For a row that lacks a needed value: fail (default) or drop.")
  private Missing missing = Missing.FAIL;

  private enum Missing {
    FAIL,
    DROP
  }

  public ReadOptions readOptions() {
    return ReadOptions.parse(encoding, separator, decimal).with(LetterCase.parse(letterCase));
  }

  public TableSteps steps() {
    if (joins.isEmpty() != keys.isEmpty() || (keys.size() > 1 && keys.size() != joins.size())) {
      throw new InputException(
          "--join FILE needs --on KEY: once for all the joins, or once for each.");
    }
    List<TableSteps.Join> joined = new ArrayList<>();
    for (String file : joins) {
      joined.add(new TableSteps.Join(file, keys.get(joined.size() % keys.size())));
    }
    return new TableSteps(sheet, joined, derived, conditions, missing == Missing.DROP);
  }

  public TableReader reader(PrintWriter err) {
    ProgressLines progress = new ProgressLines(err);
    return TableReader.of(readOptions(), ConsoleListener.on(err)::warn)
        .with(steps())
        .reportingTo((file, share) -> progress.accept("Reading " + file, share));
  }
}
