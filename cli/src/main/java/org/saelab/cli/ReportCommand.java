package org.saelab.cli;

import java.nio.file.Path;
import org.saelab.cli.console.ConsoleListener;
import org.saelab.cli.options.PublicationOptions;
import org.saelab.studies.Reports;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description = "Draw report.html again, from a finished or unfinished run, an audit or a fit.",
    sortOptions = false)
final class ReportCommand extends BaseCommand {
  @Parameters(paramLabel = "DIR", description = "The folder of a run, an audit or a fit.")
  private Path folder = Path.of("");

  @Mixin private PublicationOptions publication = new PublicationOptions();

  @Override
  public void run() {
    out()
        .println(
            "The report is "
                + Reports.rebuild(folder, publication::applyTo, ConsoleListener.on(err())::warn));
  }
}
