package org.saelab.studies.audit;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.saelab.core.Limits;
import org.saelab.core.request.Command;
import org.saelab.core.request.Option;
import org.saelab.core.request.Request;
import org.saelab.core.request.Threads;
import org.saelab.population.InputException;

/** What the command audit is asked. */
@Command(
    name = "audit",
    help =
        "Test a method or script beside its rivals in the standard situations, and say where it"
            + " breaks.")
public record AuditRequest(
    @Option(
            label = "METHOD",
            positional = true,
            required = true,
            help = "A method that 'saelab list' shows, or a .R, .py, .java or .jar file.")
        String method,
    @Option(
            label = "NAME",
            commas = true,
            help =
                "The rivals: methods or files (default: the fast methods that suit each situation)."
                    + " 'textbook' is the method as printed, and NAME-textbook another.")
        List<String> against,
    @Option(
            label = "NAME",
            commas = true,
            help = "Run only these, which 'saelab list' shows (default: all).")
        List<String> situations,
    @Option(
            label = "KEY=VALUE",
            help =
                "Change a setting of the method, or as NAME.KEY one of a rival. textbook=yes holds"
                    + " for all.")
        Map<String, String> set,
    @Option(label = "N", help = "Replicates in each situation (default: its own, from 100 to 400).")
        @Nullable Integer replicates,
    @Option(label = "SECONDS", byDefault = "60", help = "For each call of a script (default: 60).")
        double timeLimit,
    @Option(label = "S", byDefault = "1", help = "The seed (default: 1).") long seed,
    @Option(
            label = "DIR",
            required = true,
            help = "The audit's folder. The same command resumes it.")
        @Nullable Path out,
    Threads threads,
    @Option(help = "Do not draw report.html; 'saelab report' can do it later.") boolean noReport)
    implements Request {

  public AuditRequest {
    Limits.requireTimeLimit(timeLimit);
    if (replicates != null && replicates < 2) {
      throw new InputException(
          "--replicates must be at least 2, so that figures have errors, and not "
              + replicates
              + ".");
    }
  }
}
