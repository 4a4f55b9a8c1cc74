package org.saelab.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.saelab.cli.console.ConsoleListener;
import org.saelab.cli.options.Pairs;
import org.saelab.cli.options.RandomWorkOptions;
import org.saelab.core.display.DisplayTable;
import org.saelab.reports.text.TableFormats;
import org.saelab.studies.audit.Audit;
import org.saelab.studies.audit.AuditRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "audit",
    description =
        "Test a method or script beside its rivals in the standard situations, and say where it"
            + " breaks.",
    sortOptions = false)
final class AuditCommand extends BaseCommand {
  private static final int WIDTH = 100;

  @Parameters(
      paramLabel = "METHOD",
      description = "A method that 'saelab list' shows, or a .R, .py, .java or .jar file.")
  private String method = "";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The audit's folder. The same command resumes it.")
  private Path folder = Path.of("");

  @Option(
      names = "--against",
      paramLabel = "NAME",
      split = ",",
      description =
          "The rivals: methods or files (default: the fast methods that suit each situation)."
              + " 'textbook' is the method as printed, and NAME-textbook another.")
  private List<String> rivals = new ArrayList<>();

  @Option(
      names = "--situations",
      paramLabel = "NAME",
      split = ",",
      description = "Run only these, which 'saelab list' shows (default: all).")
  private List<String> situations = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Change a setting of the method, or as NAME.KEY one of a rival. textbook=yes holds for"
              + " all.")
  private List<String> settings = new ArrayList<>();

  @Option(
      names = "--replicates",
      paramLabel = "N",
      description = "Replicates in each situation (default: its own, from 100 to 400).")
  private @Nullable Integer replicates;

  @Mixin private RandomWorkOptions work = new RandomWorkOptions();

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For each call of a script (default: 60).")
  private @Nullable Double timeLimit;

  @Option(
      names = "--no-report",
      description = "Do not draw report.html; 'saelab report' can do it later.")
  private boolean noReport;

  @Override
  public void run() {
    AuditRequest request =
        AuditRequest.of(method, folder)
            .against(rivals.stream().map(String::strip).toList())
            .situations(situations.stream().map(String::strip).toList())
            .seed(work.seed)
            .report(!noReport);
    Pairs.of("--set", settings).forEach(request::set);
    Optional.ofNullable(replicates).ifPresent(request::replicates);
    Optional.ofNullable(work.threads).ifPresent(request::threads);
    Optional.ofNullable(timeLimit).ifPresent(request::timeLimit);
    Audit.Result result = Audit.run(request, ConsoleListener.on(err()));
    DisplayTable card = result.card();
    out().print(TableFormats.text(card.withOnlyNotes(List.of())));
    card.notes().forEach(note -> out().print(wrapped(note, "")));
    out().println();
    result.findings().forEach(sentence -> out().print(wrapped("- " + sentence, "  ")));
    out().println("\nResults are in " + result.folder());
  }

  /** Breaks text into lines at its spaces, and indents all but the first. */
  static String wrapped(String text, String indent) {
    StringBuilder lines = new StringBuilder();
    String rest = text.replaceAll("\\p{Cc}", " ");
    while (rest.length() > WIDTH && rest.lastIndexOf(' ', WIDTH) > indent.length()) {
      int end = rest.lastIndexOf(' ', WIDTH);
      lines.append(rest, 0, end).append('\n');
      rest = indent + rest.substring(end + 1);
    }
    return lines + rest + "\n";
  }
}
