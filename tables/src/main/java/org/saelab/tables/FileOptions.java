package org.saelab.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.saelab.core.request.Listener;
import org.saelab.core.request.Option;
import org.saelab.population.InputException;
import org.saelab.tables.cells.LetterCase;
import org.saelab.tables.cells.ReadOptions;

/** The options that say how a table was saved, and what is done to it as it is read. */
public record FileOptions(
    @Option(label = "NAME", help = "Encoding of the input, such as windows-1250.")
        @Nullable String encoding,
    @Option(label = "MARK", help = "Separator of the input: comma, semicolon, tab or pipe.")
        @Nullable String separator,
    @Option(label = "MARK", help = "Decimal mark of the input: point or comma.")
        @Nullable String decimal,
    @Option(
            label = "READING",
            byDefault = "refuse",
            help = "For codes such as kent and Kent: refuse (default), ignore or distinct.")
        LetterCase letterCase,
    @Option(label = "NAME", help = "The sheet of a workbook, or the table in a zip archive.")
        String sheet,
    @Option(label = "FILE", help = "Add the columns of another table, by the keys of --on.")
        List<String> join,
    @Option(label = "KEY", help = "The keys of a join, such as fips or 'fips=GEOID,year'.")
        List<String> on,
    @Option(label = "NAME=EXPR", help = "Add a column, such as 'rate=poor/people'.")
        List<String> derive,
    @Option(label = "EXPR", help = "Use only the rows that satisfy it, such as 'age>=16'.")
        List<String> where,
    @Option(
            label = "POLICY",
            byDefault = "fail",
            help = "For a row that lacks a needed value: fail (default) or drop.")
        Missing missing) {

  /** What becomes of a row that lacks a needed value. */
  public enum Missing {
    FAIL,
    DROP
  }

  public FileOptions {
    if (join.isEmpty() != on.isEmpty() || (on.size() > 1 && on.size() != join.size())) {
      throw new InputException(
          "--join FILE needs --on KEY: once for all the joins, or once for each.");
    }
  }

  /** Returns the options that say these things. */
  public static FileOptions of(ReadOptions read, TableSteps steps) {
    return new FileOptions(
        Objects.toString(read.encoding(), null),
        Objects.toString(read.separator(), null),
        Objects.toString(read.decimal(), null),
        read.letterCase(),
        steps.sheet(),
        steps.joins().stream().map(TableSteps.Join::file).toList(),
        steps.joins().stream().map(TableSteps.Join::on).toList(),
        steps.derived(),
        steps.conditions(),
        steps.dropsMissing() ? Missing.DROP : Missing.FAIL);
  }

  public ReadOptions readOptions() {
    return ReadOptions.parse(encoding, separator, decimal).with(letterCase);
  }

  public TableSteps steps() {
    List<TableSteps.Join> joins = new ArrayList<>();
    for (String file : join) {
      joins.add(new TableSteps.Join(file, on.get(joins.size() % on.size())));
    }
    return new TableSteps(sheet, joins, derive, where, missing == Missing.DROP);
  }

  /** Returns a reader with these options, which tells a listener of its warnings and progress. */
  public TableReader reader(Listener listener) {
    return TableReader.of(readOptions(), listener::warn)
        .with(steps())
        .reportingTo((file, share) -> listener.progress("Reading " + file, share));
  }
}
