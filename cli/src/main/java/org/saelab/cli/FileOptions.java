package org.saelab.cli;

import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import org.saelab.population.table.ReadOptions;
import org.saelab.population.table.TableReader;
import picocli.CommandLine.Option;

/** The options that say how a table was saved, for when the file does not show it. */
final class FileOptions {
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

  ReadOptions readOptions() {
    return ReadOptions.parse(encoding, separator, decimal);
  }

  TableReader reader(PrintWriter err) {
    return TableReader.of(readOptions(), ConsoleListener.on(err)::warn);
  }
}
