package org.saelab.studies.audit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import org.saelab.core.Folders;
import org.saelab.core.request.Listener;
import org.saelab.methods.scripts.UserFiles;
import org.saelab.methods.settings.Textbook;
import org.saelab.population.InputException;
import org.saelab.studies.settings.Settings;

/**
 * A request that has been checked: what runs in each situation. It writes nothing to the folder.
 *
 * @param method the name of the audited method
 * @param unmetNeeds by situation, what the method needs and is not offered there
 */
record AuditPlan(String method, List<Part> parts, Map<String, String> unmetNeeds) {
  /** The keys of a situation's file that the audit writes anew. Each has a line of its own. */
  private static final String REWRITTEN = "(?m)^(targets|settings|estimators|replicates):.*\n";

  /**
   * One situation that is run.
   *
   * @param rivals the names of those that run there
   * @param absentRivals by name, what the others need
   * @param yaml its study file, with the audit's estimators
   */
  record Part(
      String name,
      String description,
      List<String> rivals,
      Map<String, String> absentRivals,
      int replicates,
      String yaml) {}

  static AuditPlan of(AuditRequest request, Listener listener) {
    Path scratch = Folders.temporary();
    double limit = request.timeLimit();
    // The runs give the warnings about a file, as they load it again.
    try (UserFiles files =
        new UserFiles(new UserFiles.Conditions(limit, listener::wantsToStop, warning -> {}))) {
      request.situations().forEach(Situations::yaml);
      List<Situation> situations = new ArrayList<>();
      for (String name : Situations.NAMES) {
        if (request.situations().isEmpty() || request.situations().contains(name)) {
          situations.add(Situation.read(name, scratch));
        }
      }
      return of(request, situations, new AuditLineup(request, files, new ScriptProbe(scratch)));
    } finally {
      Folders.delete(scratch);
    }
  }

  private static AuditPlan of(
      AuditRequest request, List<Situation> situations, AuditLineup estimators) {
    AuditEstimator method = estimators.audited();
    List<Part> parts = new ArrayList<>();
    Map<String, String> unmetNeeds = new LinkedHashMap<>();
    for (Situation situation : situations) {
      List<AuditEstimator> rivals = estimators.rivals(situation);
      Optional<String> need = situation.unmetNeed(method);
      if (need.isPresent()) {
        unmetNeeds.put(situation.name(), need.get());
      } else {
        parts.add(part(request, situation, method, rivals));
      }
    }
    if (parts.isEmpty()) {
      String least =
          unmetNeeds.values().stream().min(Comparator.comparingInt(String::length)).orElseThrow();
      throw new InputException(
          "%s needs %s, which none of the %s situations has."
              .formatted(
                  method.name(), least, request.situations().isEmpty() ? "audit's" : "chosen"));
    }
    estimators.requireEverySettingUsed();
    return new AuditPlan(method.name(), parts, unmetNeeds);
  }

  private static Part part(
      AuditRequest request,
      Situation situation,
      AuditEstimator method,
      List<AuditEstimator> rivals) {
    List<String> present = new ArrayList<>();
    Map<String, String> absent = new LinkedHashMap<>();
    StringBuilder yaml =
        new StringBuilder(Situations.yaml(situation.name()).replaceAll(REWRITTEN, ""));
    if (!situation.targets().isEmpty()) {
      yaml.append("targets: ").append(situation.targetsFor(method)).append('\n');
    }
    yaml.append(studySettings(request, situation));
    yaml.append("estimators:\n  - ").append(method.yaml()).append('\n');
    for (AuditEstimator rival : rivals) {
      Optional<String> need = situation.unmetNeed(rival);
      if (need.isPresent()) {
        absent.put(rival.name(), need.get());
      } else {
        present.add(rival.name());
        yaml.append("  - ").append(rival.yaml()).append('\n');
      }
    }
    int replicates =
        Objects.requireNonNullElse(request.replicates(), situation.study().replicates());
    yaml.append("baseline: ").append(AuditEstimator.quoted(method.name())).append('\n');
    yaml.append("replicates: ").append(replicates).append('\n');
    return new Part(
        situation.name(),
        Situations.description(situation.name()),
        present,
        absent,
        replicates,
        yaml + "seed: " + request.seed() + "\n");
  }

  private static String studySettings(AuditRequest request, Situation situation) {
    StringJoiner settings = new StringJoiner(", ", "settings: {", "}\n").setEmptyValue("");
    String line = situation.study().settings().get("line");
    if (line != null) {
      settings.add("line: " + line);
    }
    String key = Textbook.SETTING.key();
    String textbook = request.set().get(key);
    if (textbook != null) {
      Settings checked = Settings.of(List.of(Textbook.SETTING)).with(Map.of(key, textbook));
      settings.add(key + ": " + checked.text(key));
    }
    return settings.toString();
  }
}
