package org.saelab.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.saelab.population.InputException;
import org.saelab.studies.Studies;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.definition.StudyEstimator;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.spi.Catalogue;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.SmallAreaMethod;

/** Prints what a study offers and takes, and what a method needs. */
final class Descriptions {
  private static final int LINE_LENGTH = 100;
  private static final int NAME_WIDTH = 27;

  /** The settings with which a study of one's own has neighbours and periods. */
  private static final Map<String, String> SPACE_AND_TIME = Map.of("neighbours", "", "periods", "");

  private final PrintWriter out;
  private final Catalogue catalogue;
  private final List<StudyDefinition> studies = new ArrayList<>(Studies.definitions());

  Descriptions(PrintWriter out, Catalogue catalogue) {
    this.out = out;
    this.catalogue = catalogue;
    studies.add(Studies.definition("census"));
    studies.add(Studies.definition("custom"));
    studies.add(Studies.definition("compare"));
  }

  /** Returns a name with at least one space after it, to fill a column. */
  static String spaced(String name, int width) {
    return name + " ".repeat(Math.max(1, width - name.length()));
  }

  /** Describes a study, a method, or an estimator that some studies have of their own. */
  void describe(String name) {
    Set<String> known = new LinkedHashSet<>();
    for (StudyDefinition study : studies) {
      if (study.name().equalsIgnoreCase(name)) {
        describe(study);
        return;
      }
      known.add(study.name());
    }
    known.addAll(catalogue.names());
    if (catalogue.names().stream().anyMatch(name::equalsIgnoreCase)) {
      describe(catalogue.named(name));
      describeNamesakes(catalogue.named(name).name());
    } else if (!describeStudyEstimators(name)) {
      throw InputException.unknown("study or method", name, known);
    }
  }

  private void describe(StudyDefinition study) {
    out.println(study.name() + ": " + study.description());
    out.println("Replicates: " + study.defaultReplicates());
    study
        .grid()
        .forEach((key, values) -> out.println("Grid: " + key + " = " + String.join(", ", values)));
    out.println("\nEstimators that run by default:");
    study.estimators().forEach(this::line);
    if (!study.optionalEstimators().isEmpty()) {
      out.println("\nEstimators that run when named (--estimators):");
      study.optionalEstimators().forEach(this::line);
    }
    Set<String> ownNames = new HashSet<>();
    for (StudyEstimator listed : study.estimators()) {
      if (listed.method().isEmpty()) {
        ownNames.add(listed.name());
      }
    }
    out.println("\nMethods that it can take (--estimators), and what they are given:");
    List<Offer> offers = study.offers();
    for (Offer offer : offers) {
      List<String> takers = new ArrayList<>();
      for (SmallAreaMethod method : catalogue.methods()) {
        if (!ownNames.contains(method.name())
            && Offer.meeting(method.needs(), study).equals(Optional.of(offer))) {
          takers.add(method.name());
        }
      }
      if (offer.equals(offers.get(0))) {
        takers.add("your scripts");
      }
      wrapped("  ", String.join(", ", takers));
      wrapped("      ", "get " + offer.description() + ".");
    }
    Set<Need<?>> lacking = new HashSet<>();
    catalogue.methods().forEach(method -> lacking.addAll(method.needs()));
    offers.forEach(offer -> lacking.removeAll(offer.parts()));
    if (!lacking.isEmpty()) {
      wrapped("", "The other methods need what it does not have: " + Need.inWords(lacking) + ".");
    }
    describe("Settings (--set KEY=VALUE):", study.settings());
  }

  private void describe(SmallAreaMethod method) {
    out.println(method.name() + ": " + method.description());
    out.println("\nNeeds:");
    for (Need<?> need : Need.inOrder(method.needs())) {
      line(need.toString(), inFile(need));
    }
    List<String> hosts = new ArrayList<>();
    for (StudyDefinition study : studies) {
      if (Offer.meeting(method.needs(), study).isPresent()
          || Offer.meeting(method.needs(), study.configured(SPACE_AND_TIME)).isPresent()) {
        hosts.add(study.name());
      }
    }
    out.println();
    wrapped(
        "", "Studies that can take it: " + (hosts.isEmpty() ? "none" : String.join(", ", hosts)));
    describe(
        "Settings (--set " + method.name() + ".KEY=VALUE; on a file KEY alone will do):",
        method.settings());
  }

  /** In a study that has its own estimator of a method's name, the name means that one. */
  private void describeNamesakes(String name) {
    String heading =
        "\nIn these studies the name is the study's own estimator; for the method, give --variant"
            + " NAME=%s:%n".formatted(name);
    for (StudyDefinition study : studies) {
      for (StudyEstimator listed : study.estimators()) {
        if (listed.name().equals(name) && listed.method().isEmpty()) {
          out.print(heading);
          heading = "";
          line(study.name(), listed.description());
        }
      }
    }
  }

  private boolean describeStudyEstimators(String name) {
    boolean found = false;
    for (StudyDefinition study : studies) {
      List<StudyEstimator> estimators = new ArrayList<>(study.estimators());
      estimators.addAll(study.optionalEstimators());
      for (StudyEstimator listed : estimators) {
        if (listed.name().equalsIgnoreCase(name)) {
          out.println(
              listed.name() + ", in the study " + study.name() + ": " + listed.description());
          out.println(
              listed
                  .method()
                  .map(method -> "  See 'saelab list " + method + "'.")
                  .orElse("  It needs that study's own sample, and cannot be fitted to a file."));
          found = true;
        }
      }
    }
    return found;
  }

  private void describe(String heading, List<Setting<?>> settings) {
    if (!settings.isEmpty()) {
      out.println("\n" + heading);
    }
    for (Setting<?> setting : settings) {
      String value = setting.defaultText().isEmpty() ? "" : "=" + setting.defaultText();
      line(setting.key() + value, setting.description());
    }
  }

  private static String inFile(Need<?> need) {
    return Map.<Need<?>, String>ofEntries(
            Map.entry(Need.AREAS, "in a file: the columns domain, estimate, and variance or se"),
            Map.entry(
                Need.REGRESSION,
                "in a file: domain, estimate, variance or se, and any --covariates"),
            Map.entry(Need.COUNTS, "in a file: domain, estimate, variance or se, n and offset"),
            Map.entry(
                Need.VARIABLES,
                "in a file: domain, and estimate_A and variance_A for each variable A"),
            Map.entry(
                Need.MEANS,
                "in a file: domain, estimate, variance or se, and n_eff; or estimate_A and so on"),
            Map.entry(
                Need.PROPORTIONS, "in a file: domain, estimate, and the effective sample size n"),
            Map.entry(
                Need.COVARIATE_ERRORS,
                "in a file: the column X_variance for each covariate X that is an estimate"),
            Map.entry(Need.PERIODS, "in a file: the column period"),
            Map.entry(Need.GROUPS, "in a file: the column group"),
            Map.entry(Need.RAW_SUMS, "in a file: the column raw"),
            Map.entry(Need.COVARIANCES, "for a file: --covariance FILE"),
            Map.entry(Need.NEIGHBOURS, "for a file: --neighbours FILE"),
            Map.entry(Need.MICRODATA, "for a file of units with domain and y: --population FILE"))
        .getOrDefault(need, "not read from files");
  }

  private void line(StudyEstimator listed) {
    boolean isPlainMethod = listed.method().equals(Optional.of(listed.name()));
    line(
        listed.name(),
        isPlainMethod ? catalogue.builtIn(listed.name()).description() : listed.description());
  }

  private void line(String name, String text) {
    out.println("  " + spaced(name, NAME_WIDTH) + text);
  }

  private void wrapped(String indent, String text) {
    StringBuilder line = new StringBuilder();
    for (String word : text.split(" ", -1)) {
      if (line.length() > 0 && indent.length() + line.length() + word.length() >= LINE_LENGTH) {
        out.println(indent + line);
        line.setLength(0);
      }
      line.append(line.length() > 0 ? " " : "").append(word);
    }
    out.println(indent + line);
  }
}
