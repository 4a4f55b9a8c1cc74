package org.saelab.cli;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.saelab.reports.text.TableFormats;
import org.saelab.sampling.DesignKind;
import org.saelab.studies.Studies;
import org.saelab.studies.audit.Situations;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.file.StudyPrinter;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.spi.Catalogue;
import org.saelab.studies.spi.SmallAreaMethod;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "list",
    description = "List the studies, methods and designs, or say what one takes and needs.")
final class ListCommand extends BaseCommand {
  private static final String NAMED_LINE = "  %-16s%s%n";

  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      description = "The study or method to describe, or a situation to print.")
  private @Nullable String name;

  @Option(names = "--yaml", description = "Print the study as a file that can be edited and run.")
  private boolean yaml;

  @Override
  public void run() {
    if (name != null && Situations.NAMES.contains(name)) {
      out().print(Situations.yaml(name));
    } else if (yaml) {
      out().print(StudyPrinter.yaml(Studies.definition(Objects.requireNonNullElse(name, ""))));
    } else if (name == null) {
      listAll(Methods.catalogue());
    } else {
      new Descriptions(out(), Methods.catalogue()).describe(name);
    }
  }

  private void listAll(Catalogue catalogue) {
    out().println("Studies (saelab run STUDY):");
    for (StudyDefinition study : Studies.definitions()) {
      out().printf(NAMED_LINE, study.name(), study.description());
    }
    out()
        .printf(
            NAMED_LINE, "custom", "A study of your own, from a YAML file; 'saelab new' starts one");
    out()
        .println(
            "\nMethods (saelab estimate METHOD FILE, or saelab run STUDY --estimators METHOD):");
    for (SmallAreaMethod method : catalogue.methods()) {
      String origin = catalogue.isFromJar(method.name()) ? " (from the class path)" : "";
      out()
          .printf(
              NAMED_LINE, Descriptions.spaced(method.name(), 16), method.description() + origin);
    }
    out().println("\nSituations (saelab audit METHOD; 'saelab list NAME' prints its study file):");
    out().println(TableFormats.wrapped("  " + String.join(", ", Situations.NAMES), "  "));
    out()
        .println(
            "\nDesigns (saelab sample --design NAME):\n  "
                + String.join(", ", DesignKind.labels()));
    out()
        .println(
            "\n"
                + "'saelab list STUDY' shows the methods that it can take, and 'saelab list METHOD'"
                + " what that needs.");
  }
}
