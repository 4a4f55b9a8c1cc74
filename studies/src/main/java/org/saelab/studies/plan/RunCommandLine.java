package org.saelab.studies.plan;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saelab.core.request.Options;
import org.saelab.methods.settings.Textbook;
import org.saelab.results.folder.Manifest;
import org.saelab.studies.definition.Scenario;
import org.saelab.studies.request.Attachments;
import org.saelab.studies.request.StudyRequest;

/** The command that repeats a run. */
public final class RunCommandLine {
  /** The options that decide neither the figures nor the map. */
  private static final Set<String> LEFT_OUT =
      Set.of(
          "out",
          "threads",
          "save_estimates",
          "time_limit",
          "target_mcse",
          "export_replicate",
          "title",
          "no_report",
          "engine",
          "master");

  private RunCommandLine() {}

  /** Returns its words. A study file with parameters or variants is named, and not spelt out. */
  public static List<String> of(RunPlan plan) {
    StudyRequest request = plan.request();
    Manifest manifest = plan.manifest();
    Map<String, Object> options = new HashMap<>(Options.given(request));
    options.keySet().removeAll(LEFT_OUT);
    options.put("study", manifest.study());
    options.put("replicates", manifest.replicates());
    options.put("seed", manifest.seed());
    Map<String, String> set = new LinkedHashMap<>(request.set());
    Attachments.StudyFile file = plan.attached().file();
    if (file != null && isBestGivenAsFile(plan)) {
      StudyRequest ofFile = file.request();
      options.put("study", file.path());
      set = beyond(set, ofFile.set());
      options.put("grid", beyond(request.grid(), ofFile.grid()));
      options.put("add_estimator", beyond(request.addEstimator(), ofFile.addEstimator()));
      options.put("variant", beyond(request.variant(), ofFile.variant()));
      options.put(
          "estimator_setting", beyond(request.estimatorSetting(), ofFile.estimatorSetting()));
      options.put("scenario", scenariosBeyond(request, ofFile));
      options.remove("group_by", ofFile.groupBy());
      options.remove("estimators", ofFile.estimators());
      options.remove("measures", ofFile.measures());
      options.put("group", beyond(request.group(), ofFile.group()));
    } else {
      set.keySet()
          .removeIf(key -> plan.settings().isDefault(key) && !manifest.grid().containsKey(key));
    }
    if (plan.inheritsTextbook()) {
      set.put(Textbook.KEY, "yes");
    }
    options.put("set", beyond(set, request.estimatorSetting()));
    return Options.words(Options.make(StudyRequest.class, options));
  }

  /** Returns scenarios that replace a file's, in which its parameters need no prefix. */
  private static List<String> scenariosBeyond(StudyRequest request, StudyRequest ofFile) {
    if (request.scenario().equals(ofFile.scenario())) {
      return List.of();
    }
    return ofFile.parameters().isEmpty()
        ? request.scenario()
        : request.scenarios().stream().map(Scenario::nameOf).toList();
  }

  /** Returns the entries of a map that another does not have. */
  private static <T> Map<String, T> beyond(Map<String, T> all, Map<String, T> known) {
    Map<String, T> rest = new LinkedHashMap<>(all);
    known.forEach(rest::remove);
    return rest;
  }

  private static boolean isBestGivenAsFile(RunPlan plan) {
    StudyRequest request = plan.request();
    return plan.study().usesParameters()
        || !request.parameters().isEmpty()
        || !request.estimatorSetting().isEmpty()
        || !request.variant().isEmpty();
  }
}
