package org.saelab.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.saelab.studies.Studies;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.definition.StudyEstimator;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.SmallAreaMethod;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The pages of options and settings say what the code says. */
class ReferencePagesTest {
  private static final String GENERATED =
      "<!-- ReferencePagesTest writes this page from the code; see architecture.md. -->\n\n";

  private final StringBuilder page = new StringBuilder(GENERATED);

  @Test
  void pageOfOptionsIsCurrent() throws IOException {
    page.append(
        """
        # Options of every command

        `saelab COMMAND --help` prints the same. A value follows its option after a space or `=`.
        [Command line](command-line.md) explains how the options work together.
        """);
    for (CommandLine command : Main.commandLine("").getSubcommands().values()) {
      describe(command.getCommandSpec());
    }
    Manual.assertIsCurrent(Cli.ROOT.resolve("docs/options.md"), page.toString());
  }

  @Test
  void pageOfSettingsIsCurrent() throws IOException {
    page.append(
        """
        # Settings of every study and method

        A *setting* is a choice that belongs to one study or method. Change it with `--set KEY=VALUE`, or
        in a [study file](files.md#study-files). In a study, write a method's setting as
        [`METHOD.KEY`](methods-in-studies.md#a-methods-settings). `saelab list NAME` prints the same.

        ## Studies

        `census` and `custom` are what [a study file of your own](own-study.md) runs.
        """);
    Manual.studies().forEach(this::describe);
    describe(Studies.definition("compare"));
    page.append("\n## Methods\n\n[Methods](methods.md) has the formulas.\n");
    Methods.catalogue().methods().forEach(this::describe);
    Manual.assertIsCurrent(Cli.ROOT.resolve("docs/settings.md"), page.toString());
  }

  private void describe(CommandSpec command) {
    page.append("\n## ").append(command.name()).append("\n\n");
    page.append(text(command.usageMessage().description()));
    page.append("\n\n| argument or option | meaning |\n|---|---|\n");
    for (PositionalParamSpec argument : command.positionalParameters()) {
      row(code(argument.paramLabel()), text(argument.description()));
    }
    for (OptionSpec option : command.options()) {
      if (!option.hidden() && !option.usageHelp() && !option.versionHelp()) {
        String value = option.arity().max() == 0 ? "" : " " + option.paramLabel();
        value += option.splitRegex().isEmpty() ? "" : ",...";
        String meaning = text(option.description()) + (option.required() ? " Required." : "");
        row(code(String.join(", ", option.names()) + value), meaning);
      }
    }
  }

  private void describe(StudyDefinition study) {
    page.append("\n### ").append(study.name()).append("\n\n").append(text(study.description()));
    page.append(".\n\n- Replicates: ").append(study.defaultReplicates()).append('\n');
    estimators("Estimators that run by default", study.estimators());
    estimators("Estimators that run when named", study.optionalEstimators());
    study.grid().keySet().stream()
        .sorted()
        .forEach(
            key ->
                page.append("- Grid: ")
                    .append(code(key + "=" + String.join(",", study.grid().get(key))))
                    .append('\n'));
    settings(study.settings());
  }

  private void describe(SmallAreaMethod method) {
    page.append("\n### ").append(method.name()).append("\n\n").append(text(method.description()));
    page.append(". It needs ").append(Need.inWords(method.needs())).append(".\n");
    settings(method.settings());
  }

  private void estimators(String label, List<StudyEstimator> estimators) {
    if (!estimators.isEmpty()) {
      String names =
          estimators.stream().map(listed -> code(listed.name())).collect(Collectors.joining(", "));
      page.append("- ").append(label).append(": ").append(names).append('\n');
    }
  }

  private void settings(List<Setting<?>> settings) {
    if (!settings.isEmpty()) {
      page.append("\n| setting | default | meaning |\n|---|---|---|\n");
    }
    for (Setting<?> setting : settings) {
      row(code(setting.key()), code(setting.defaultText()), text(setting.description()));
    }
  }

  private void row(String... cells) {
    List<String> escaped = new ArrayList<>();
    for (String cell : cells) {
      escaped.add(cell.replace("|", "\\|"));
    }
    page.append("| ").append(String.join(" | ", escaped)).append(" |\n");
  }

  private static String code(String text) {
    return text.isEmpty() ? "" : "`" + text + "`";
  }

  private static String text(String... lines) {
    return String.join(" ", lines).replace("%%", "%").replaceAll("[*<]", "\\\\$0");
  }
}
