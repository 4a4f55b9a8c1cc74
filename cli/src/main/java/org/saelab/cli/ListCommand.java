package org.saelab.cli;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.saelab.sampling.DesignKind;
import org.saelab.studies.Studies;
import org.saelab.studies.engine.Study;
import org.saelab.studies.file.StudyPrinter;
import org.saelab.studies.fit.Fits;
import org.saelab.studies.fit.Method;
import org.saelab.studies.settings.Setting;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "list",
    description = "List the studies, methods and designs, or the settings of one.")
final class ListCommand extends BaseCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      description = "The study or method whose settings to show.")
  private @Nullable String name;

  @Option(names = "--yaml", description = "Print the study as a file that can be edited and run.")
  private boolean yaml;

  @Override
  public void run() {
    if (yaml) {
      out().print(StudyPrinter.yaml(Studies.named(Objects.requireNonNullElse(name, ""))));
      return;
    }
    if (name != null) {
      Optional<Method> method =
          Fits.methods().stream().filter(one -> one.name().equalsIgnoreCase(name)).findFirst();
      method.ifPresentOrElse(
          this::describe, () -> describe(Studies.named(Objects.requireNonNull(name))));
      return;
    }
    out().println("Studies (saelab run STUDY):");
    Studies.builtIn()
        .forEach(study -> out().printf("  %-16s%s%n", study.name(), study.description()));
    out().println("\nMethods (saelab estimate METHOD FILE):");
    Fits.methods()
        .forEach(method -> out().printf("  %-16s%s%n", method.name(), method.description()));
    out()
        .println(
            "\nDesigns (saelab sample --design NAME):\n  "
                + String.join(", ", DesignKind.labels()));
    out().println("\n'saelab list NAME' shows the settings of a study or method.");
  }

  private void describe(Method method) {
    out().println(method.name() + ": " + method.description());
    describe(method.settings());
  }

  private void describe(Study study) {
    out().println(study.name() + ": " + study.description());
    out().println("Replicates: " + study.defaultReplicates());
    study
        .grid()
        .forEach(
            (key, values) -> out().println("Grid: " + key + " = " + String.join(", ", values)));
    describe(study.settings());
  }

  private void describe(List<Setting<?>> settings) {
    out().println("Settings (--set KEY=VALUE):");
    for (Setting<?> setting : settings) {
      String head =
          setting.key() + (setting.defaultText().isEmpty() ? "" : "=" + setting.defaultText());
      out().printf("  %-26s %s%n", head, setting.description());
    }
  }
}
