package org.saelab.studies.reproduce;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.saelab.population.InputException;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;
import org.saelab.studies.definition.StudyDefinition;

/**
 * One of the runs that reproduce a paper.
 *
 * @param name its folder
 * @param paper the heading that it comes under
 * @param settings those in which it departs from the study's defaults
 * @param repairs the methods that run besides the study's default and optional estimators
 * @param only the estimators of a side run, whose cells are not counted; empty for a study's main
 *     run
 * @param data the place of its real data within the data folder; blank if it takes none
 */
record PaperRun(
    String name,
    String study,
    String paper,
    Map<String, String> settings,
    List<String> repairs,
    List<String> only,
    String data) {
  private static final String JOLTS = "JOLTS counts (Savitsky, Gershunskaya and Crankshaw)";
  private static final String ASPEP = "ASPEP composites (Dumbacher and Larsen)";
  private static final String DEVIATION =
      "Fay-Herriot under deviations (Gershunskaya and Savitsky)";
  private static final String NCS = "NCS compensation (Erciulescu and Opsomer)";
  private static final String CENSUSES = "cog";

  /** The runs, in the order of the report. */
  static final List<PaperRun> ALL =
      List.of(
          main("jolts", JOLTS, Map.of(), ""),
          main("jolts-monthly", JOLTS, Map.of(), ""),
          main("aspep", ASPEP, Map.of(), CENSUSES),
          new PaperRun(
              "aspep-below-raw",
              "aspep",
              ASPEP,
              Map.of("below_raw", "raw"),
              List.of(),
              List.of("com", "altcom"),
              CENSUSES),
          main("aspep-bayes", ASPEP, Map.of(), CENSUSES),
          main("deviation", DEVIATION, Map.of("screening", "predictive"), ""),
          main("ces", DEVIATION, Map.of(), "qcew/state_naics3.csv"),
          new PaperRun(
              "ncs",
              "ncs",
              NCS,
              Map.of("population", "uneven"),
              List.of("fh-pooled"),
              List.of(),
              ""));

  private static PaperRun main(
      String study, String paper, Map<String, String> settings, String data) {
    return new PaperRun(study, study, paper, settings, List.of(), List.of(), data);
  }

  /** Returns a run's name as it is spelt here, and refuses an unknown one. */
  static String knownName(String typed) {
    if (typed.equalsIgnoreCase("molina-rao")) {
      throw new InputException(
          "the paper of molina-rao prints only plots, so reproduce leaves it out. 'saelab run"
              + " molina-rao' sets it beside the figures that were read from them.");
    }
    List<String> known = ALL.stream().map(PaperRun::name).toList();
    String name = typed.toLowerCase(Locale.ROOT);
    if (!known.contains(name)) {
      throw InputException.unknown("study", typed, known);
    }
    return name;
  }

  boolean isMain() {
    return only.isEmpty();
  }

  /** Returns the request for this run, on real data where a folder of them is given. */
  RunRequest request(Optional<Path> dataFolder) {
    RunRequest request = RunRequest.of(study).estimators(isMain() ? allEstimators() : only);
    settings.forEach(request::set);
    if (!data.isEmpty()) {
      dataFolder.ifPresent(folder -> request.set("data", folder.resolve(data).toString()));
    }
    return request;
  }

  private List<String> allEstimators() {
    StudyDefinition definition = Studies.definition(study);
    List<String> names = new ArrayList<>();
    definition.estimators().forEach(listed -> names.add(listed.name()));
    definition.optionalEstimators().forEach(listed -> names.add(listed.name()));
    names.addAll(repairs);
    return names;
  }
}
