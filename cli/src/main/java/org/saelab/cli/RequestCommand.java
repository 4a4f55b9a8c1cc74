package org.saelab.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.saelab.cli.console.ConsoleListener;
import org.saelab.core.request.Answer;
import org.saelab.core.request.Command;
import org.saelab.core.request.Option;
import org.saelab.core.request.OptionField;
import org.saelab.core.request.Options;
import org.saelab.core.request.Request;
import org.saelab.reports.text.TableFormats;
import org.saelab.studies.api.Commands;
import org.saelab.studies.api.Lab;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The command of any request: it parses the request's options, calls the lab, and prints. */
final class RequestCommand implements Callable<Integer> {
  private final Class<? extends Request> type;
  private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);
  private final Map<String, ArgSpec> arguments = new LinkedHashMap<>();

  private RequestCommand(Class<? extends Request> type) {
    this.type = type;
  }

  /** Returns the command of a kind of request. */
  static CommandSpec of(Class<? extends Request> type) {
    RequestCommand command = new RequestCommand(type);
    Command named = type.getAnnotation(Command.class);
    command.spec.name(named.name()).usageMessage().description(named.help()).sortOptions(false);
    for (OptionField field : Options.fields(type)) {
      ArgSpec argument = command.argument(field);
      command.arguments.put(field.key(), argument);
      command.spec.add(argument);
    }
    return command.spec;
  }

  private ArgSpec argument(OptionField field) {
    Option option = field.option();
    // The request reads the words itself. The parser's types serve only the help and completion.
    Class<?> single = field.type() == Path.class ? Path.class : String.class;
    if (option.positional()) {
      return PositionalParamSpec.builder()
          .type(field.repeats() ? List.class : single)
          .index(spec.positionalParameters().size() + (field.repeats() ? "..*" : ""))
          .required(option.required())
          .paramLabel(option.label())
          .description(option.help())
          .build();
    }
    OptionSpec.Builder named =
        OptionSpec.builder(field.flag()).description(option.help()).required(option.required());
    if (!option.alias().isEmpty()) {
      named.names(field.flag(), option.alias());
    }
    if (field.type() == boolean.class || field.type() == Boolean.class) {
      return named.type(Boolean.class).negatable(field.type() == Boolean.class).build();
    }
    return named
        .paramLabel(option.label())
        .type(field.repeats() ? List.class : single)
        .splitRegex(option.commas() ? "," : "")
        .build();
  }

  @Override
  public Integer call() {
    Map<String, Object> values = new HashMap<>();
    arguments.forEach((key, argument) -> values.put(key, argument.getValue()));
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    Answer answer;
    try (ConsoleListener listener = ConsoleListener.on(err)) {
      answer = Lab.call(Commands.withUsualFolder(Options.make(type, values)), listener);
    }
    answer.shown().forEach(table -> out.println(TableFormats.text(table)));
    answer.summary().forEach(out::println);
    if (answer.folder() != null) {
      out.println("Results are in " + answer.folder());
    }
    if (answer.shortfall() != null) {
      err.println("saelab: " + answer.shortfall());
      return Main.FAILED;
    }
    return 0;
  }
}
