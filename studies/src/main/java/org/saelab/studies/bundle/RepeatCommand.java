package org.saelab.studies.bundle;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.saelab.core.request.Options;
import org.saelab.methods.settings.Textbook;
import org.saelab.studies.plan.RunPlan;
import org.saelab.studies.request.Attachments;
import org.saelab.studies.request.StudyRequest;
import org.saelab.tables.TableSteps;

/**
 * The command of a bundle's page: the study file if there is one, and all that was laid over it.
 */
final class RepeatCommand {
  /** The options that leave the results as they are. */
  private static final Set<String> LEFT_OUT =
      Set.of(
          "out",
          "threads",
          "save_estimates",
          "target_mcse",
          "export_replicate",
          "no_report",
          "engine",
          "master");

  private final StudyRequest request;

  RepeatCommand(RunPlan plan) {
    Map<String, Object> options = new HashMap<>(Options.given(plan.request()));
    options.keySet().removeAll(LEFT_OUT);
    Map<String, String> set = new LinkedHashMap<>(plan.request().set());
    plan.request().estimatorSetting().forEach(set::remove);
    if (plan.inheritsTextbook()) {
      set.putAll(Textbook.ON);
    }
    options.put("set", set);
    Attachments.StudyFile file = plan.attached().file();
    if (file != null) {
      // --set has narrowed these axes of the file's grid, and will do so again.
      Map<String, List<String>> grid = new LinkedHashMap<>(plan.request().grid());
      set.forEach(
          (key, value) -> {
            if (file.request().grid().containsKey(key)
                && !value.equals(file.request().set().get(key))) {
              grid.remove(key, List.of(value));
            }
          });
      options.put("grid", grid);
      Options.given(file.request())
          .forEach(
              (key, ofFile) -> options.computeIfPresent(key, (same, all) -> beyond(all, ofFile)));
      options.put("study", file.path().toString());
    }
    options.put("replicates", plan.planned().replicates());
    options.put("seed", plan.planned().seed());
    request = Options.make(StudyRequest.class, options);
  }

  /** Returns what an option's value adds to the study file's; null if it adds nothing. */
  private static @Nullable Object beyond(Object all, Object ofFile) {
    if (all instanceof Map<?, ?> entries && ofFile instanceof Map<?, ?> known) {
      Map<Object, Object> rest = new LinkedHashMap<>(entries);
      known.forEach(rest::remove);
      return rest;
    }
    return all.equals(ofFile) ? null : all;
  }

  /** Returns its words, with another path for each that it names. */
  List<String> words(Collection<String> pathSettings, UnaryOperator<String> moved, String out) {
    Map<String, Object> options = new HashMap<>(Options.given(request));
    Map<String, String> set = new LinkedHashMap<>(request.set());
    set.replaceAll(
        (key, value) ->
            pathSettings.contains(key) && !value.isBlank() ? moved.apply(value) : value);
    Map<String, String> scripts = new LinkedHashMap<>(request.addEstimator());
    scripts.replaceAll((name, file) -> moved.apply(file));
    List<String> joins = new ArrayList<>();
    for (TableSteps.Join join : request.files().steps().joins()) {
      joins.add(join.withPath(moved.apply(join.path().toString())).file());
    }
    options.putAll(Map.of("set", set, "add_estimator", scripts, "join", joins, "out", out));
    options.computeIfPresent("map", (key, file) -> moved.apply(file.toString()));
    options.put("study", moved.apply(request.study()));
    return Options.words(Options.make(StudyRequest.class, options));
  }
}
