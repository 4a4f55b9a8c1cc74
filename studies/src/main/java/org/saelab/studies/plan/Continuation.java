package org.saelab.studies.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.saelab.methods.scripts.ScriptRecord;
import org.saelab.methods.settings.ParameterKeys;
import org.saelab.methods.settings.Textbook;
import org.saelab.results.folder.FolderException;
import org.saelab.results.folder.Manifest;
import org.saelab.results.folder.StoredText;
import org.saelab.studies.definition.Scenario;
import org.saelab.studies.settings.Setting;

/** Refuses a folder whose results a run would not reproduce or extend. */
public final class Continuation {
  private final RunPlan plan;
  private final Manifest now;
  private final Manifest held;
  private final List<String> differences = new ArrayList<>();

  private Continuation(RunPlan plan, Manifest held) {
    this.plan = plan;
    this.held = held;
    now = plan.manifest();
  }

  public static void require(RunPlan plan, Manifest held, Path folder) {
    Continuation check = new Continuation(plan, held);
    check.requireSameStudy(folder);
    check.requireNothingLost(folder);
  }

  private void requireSameStudy(Path folder) {
    compare("the study", held.study(), now.study());
    if (differences.isEmpty()) {
      compare("the seed", String.valueOf(held.seed()), String.valueOf(now.seed()));
      plan.study().settings().forEach(this::compareSetting);
      compareParameters();
      compare("the list of scenarios", shown(held.scenarios()), shown(now.scenarios()));
      compare("the grid", shown(held.grid()), shown(now.grid()));
    }
    if (differences.isEmpty()) {
      compareData();
      plan.estimators().forEach(this::compareEstimator);
    }
    if (!differences.isEmpty()) {
      throw new FolderException(
          "%s holds a different study: %s. Choose another --out."
              .formatted(folder, String.join("; ", differences)));
    }
  }

  private void requireNothingLost(Path folder) {
    int completed = held.completedReplicates();
    if (now.replicates() < completed) {
      throw new FolderException(
          "%s holds results from %s replicates, which a run of %s would overwrite. Give --replicates %s or more, or another --out."
              .formatted(folder, completed, now.replicates(), completed));
    }
    List<String> dropped = new ArrayList<>(held.estimators());
    dropped.removeAll(now.estimators());
    if (completed > 0 && !dropped.isEmpty()) {
      throw new FolderException(
          "%s holds results for the estimators %s, which this run would overwrite. Name them too, or choose another --out."
              .formatted(folder, String.join(",", dropped)));
    }
  }

  /** A setting that the folder does not know is newer than it, and must be at its default. */
  private void compareSetting(Setting<?> setting) {
    String key = setting.key();
    String here = plan.settings().text(key);
    String there = held.settings().get(key);
    boolean moved = setting.isPath() && there != null && !there.isEmpty() && !here.isEmpty();
    boolean meansTheSame =
        there != null
            && Textbook.meaning(held.settings(), key, there)
                .equals(Textbook.meaning(held.settings(), key, here));
    if (!moved && !meansTheSame && (there != null || !plan.settings().isDefault(key))) {
      compare("the setting " + key, shown(there), shown(here));
    }
  }

  /** A parameter that varies is compared with the scenarios or the grid. */
  private void compareParameters() {
    Set<String> keys = new TreeSet<>(held.settings().keySet());
    keys.addAll(now.settings().keySet());
    for (String key : keys) {
      if (ParameterKeys.isKey(key) && !now.varied().containsKey(key)) {
        compare(
            "the parameter " + ParameterKeys.name(key),
            shown(held.settings().get(key)),
            shown(now.settings().get(key)));
      }
    }
  }

  private void compareData() {
    Set<String> names = new LinkedHashSet<>(held.inputs().keySet());
    names.addAll(now.inputs().keySet());
    names.removeIf(name -> AddedMethods.isOwnInput(name) || name.startsWith(ScriptRecord.PREFIX));
    for (RunEstimator estimator : plan.estimators()) {
      names.remove(RunPlan.JAR_INPUT + estimator.name());
    }
    for (String name : held.estimators()) {
      names.remove(RunPlan.JAR_INPUT + name);
    }
    for (String name : names) {
      if (hasChanged(name)) {
        boolean isCode = name.matches("generator|design|target .*");
        differences.add(
            (isCode ? "the code of the " + name : "the input '" + name + "'") + " has changed");
      }
    }
  }

  private void compareEstimator(RunEstimator estimator) {
    String name = estimator.name();
    String added = AddedMethods.INPUT + name;
    String jar = RunPlan.JAR_INPUT + name;
    String variant = RunNotes.VARIANT + name;
    boolean isAnother =
        held.inputs().containsKey(added) != now.inputs().containsKey(added)
            || hasChanged(jar)
            || !Objects.equals(held.settings().get(variant), now.settings().get(variant));
    if (held.estimators().contains(name) && isAnother) {
      differences.add("the code of the estimator " + name + " has changed");
    } else if (held.estimators().contains(name)) {
      Map<String, String> there = plan.scoping().departures(estimator, held.settings());
      Map<String, String> here = plan.scoping().departures(estimator, now.settings());
      for (Setting<?> setting : estimator.settings()) {
        String key = setting.key();
        compare("the setting " + name + "." + key, shown(there.get(key)), shown(here.get(key)));
      }
    }
  }

  private boolean hasChanged(String input) {
    return !Objects.equals(held.inputs().get(input), now.inputs().get(input));
  }

  private void compare(String what, String there, String here) {
    if (!there.equals(here)) {
      differences.add(what + " is " + there + " there and " + here + " here");
    }
  }

  /** The order of the axes counts, as it gives the scenarios their names and their blocks. */
  private static String shown(Map<String, List<String>> grid) {
    Map<String, String> axes = new LinkedHashMap<>();
    grid.forEach((key, values) -> axes.put(ParameterKeys.shown(key), StoredText.of(values)));
    return StoredText.of(axes);
  }

  private static String shown(List<Map<String, String>> scenarios) {
    return StoredText.of(scenarios.stream().map(Scenario::nameOf).toList());
  }

  private static String shown(@Nullable String value) {
    return value == null || value.isEmpty() ? "not set" : value;
  }
}
