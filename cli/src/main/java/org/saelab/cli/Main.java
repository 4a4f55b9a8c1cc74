package org.saelab.cli;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.saelab.cli.console.StopSignal;
import org.saelab.core.MemoryAdvice;
import org.saelab.core.request.Request;
import org.saelab.population.InputException;
import org.saelab.results.folder.FolderException;
import org.saelab.results.folder.Product;
import org.saelab.studies.api.Commands;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The saelab command. It exits with 0 on success, 2 for bad usage or input, and 1 otherwise. */
@Command(
    name = "saelab",
    description = "A laboratory for small area estimation.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class)
public final class Main {
  static final int FAILED = 1;
  private static final int REFUSED = 2;

  private static final List<Class<? extends BaseCommand>> COMMANDS =
      List.of(ListCommand.class, NewCommand.class, BenchCommand.class);

  /** The commands that save their replicates as they go. */
  private static final List<String> RESUMING = List.of("run", "audit", "reproduce");

  private Main() {}

  /**
   * Reading a command's annotations is much of the time to start, so only the one named is added.
   */
  static CommandLine commandLine(String name) {
    CommandLine command = new CommandLine(new Main());
    List<Class<? extends BaseCommand>> named =
        COMMANDS.stream()
            .filter(type -> type.getSimpleName().toLowerCase(Locale.ROOT).equals(name + "command"))
            .toList();
    Map<String, Class<? extends Request>> requests = Commands.types();
    boolean isKnown = !named.isEmpty() || requests.containsKey(name);
    (isKnown ? named : COMMANDS).forEach(command::addSubcommand);
    requests.forEach(
        (word, type) -> {
          if (!isKnown || word.equals(name)) {
            command.addSubcommand(RequestCommand.of(type));
          }
        });
    return command;
  }

  public static void main(String[] args) {
    // The parser need not search for Groovy, nor load converters that no option uses.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time|net)\\..*");
    PrintWriter out =
        new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true);
    PrintWriter err =
        new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
    StopSignal.exitWith(() -> execute(out, err, args));
  }

  static int execute(PrintWriter out, PrintWriter err, String... args) {
    try {
      return parseAndExecute(out, err, args);
    } catch (RuntimeException | OutOfMemoryError e) {
      return report(e, args, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int parseAndExecute(PrintWriter out, PrintWriter err, String... args) {
    CommandLine command =
        commandLine(args.length == 0 ? "" : args[0])
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((e, given) -> refuseUsage(e, err))
            .setExecutionExceptionHandler((e, line, parsed) -> report(e, args, err));
    Optional.ofNullable(command.getSubcommands().get("bench"))
        .ifPresent(
            bench -> bench.setUnmatchedOptionsArePositionalParams(true).setStopAtPositional(true));
    if (args.length == 0) {
      command.usage(err);
      return REFUSED;
    }
    return command.execute(args);
  }

  private static int refuseUsage(ParameterException e, PrintWriter err) {
    String suggestion = "";
    if (e instanceof CommandLine.UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      suggestion = " Did you mean '" + unmatched.getSuggestions().get(0) + "'?";
    }
    err.println(
        "saelab: "
            + e.getMessage()
            + "."
            + suggestion
            + " See '"
            + e.getCommandLine().getCommandSpec().qualifiedName()
            + " --help'.");
    return REFUSED;
  }

  private static int report(Throwable e, String[] args, PrintWriter err) {
    if (e instanceof InputException || e instanceof FolderException) {
      err.println("saelab: " + e.getMessage());
      return REFUSED;
    }
    if (e instanceof OutOfMemoryError || e.getCause() instanceof OutOfMemoryError) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      err.println(
          "saelab: out of memory with a heap of "
              + megabytes
              + " MB. Raise it, as in "
              + MemoryAdvice.forThisProcess()
              + ", or lower --threads."
              + (args.length > 0 && RESUMING.contains(args[0])
                  ? " The same command resumes after any replicates that were saved."
                  : ""));
    } else if (e instanceof UncheckedIOException || e instanceof CancellationException) {
      err.println("saelab: " + e.getMessage());
    } else {
      err.println("saelab: an internal error; please report it with what follows.");
      e.printStackTrace(err);
    }
    return FAILED;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"saelab " + Product.version()};
    }
  }
}
