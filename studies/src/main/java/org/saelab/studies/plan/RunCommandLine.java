package org.saelab.studies.plan;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.saelab.methods.settings.Textbook;
import org.saelab.results.folder.Manifest;
import org.saelab.studies.RunRequest;

/** The command that repeats a run. */
public final class RunCommandLine {
  private RunCommandLine() {}

  /** Returns its words. It starts from the study file where options cannot say all. */
  public static List<String> of(RunPlan plan) {
    RunRequest request = plan.request();
    Manifest manifest = plan.manifest();
    String file = request.origin("file");
    boolean needsFile = !file.isEmpty() && hasPartsOnlyAFileGives(plan);
    RunRequest ofFile =
        needsFile && Files.isRegularFile(Path.of(file))
            ? RunRequest.fromFile(Path.of(file))
            : RunRequest.of(manifest.study());
    List<String> words =
        new ArrayList<>(List.of("saelab", "run", needsFile ? file : manifest.study()));
    BiConsumer<String, Object> option =
        (name, value) -> words.addAll(List.of(name, value.toString()));
    option.accept("--replicates", manifest.replicates());
    option.accept("--seed", manifest.seed());
    for (Map.Entry<String, String> setting : request.settings().entrySet()) {
      String key = setting.getKey();
      boolean matters =
          needsFile || !plan.settings().isDefault(key) || manifest.grid().containsKey(key);
      if (matters && !setting.getValue().equals(ofFile.settings().get(key))) {
        option.accept("--set", key + "=" + setting.getValue());
      }
    }
    if (plan.inheritsTextbook()) {
      option.accept("--set", Textbook.KEY + "=yes");
    }
    Map<String, List<String>> grid = new LinkedHashMap<>(request.grid());
    ofFile.grid().forEach(grid::remove);
    grid.forEach((key, values) -> option.accept("--grid", key + "=" + String.join(",", values)));
    if (!request.estimators().equals(ofFile.estimators())) {
      option.accept("--estimators", String.join(",", request.estimators()));
    }
    Map<String, Path> added = new LinkedHashMap<>(request.estimatorFiles());
    ofFile.estimatorFiles().forEach(added::remove);
    added.forEach((name, script) -> option.accept("--add-estimator", name + "=" + script));
    if (!request.measures().equals(ofFile.measures())) {
      option.accept("--measures", String.join(",", request.measures()));
    }
    request.baseline().ifPresent(name -> option.accept("--baseline", name));
    request.map().ifPresent(map -> option.accept("--map", map));
    if (!request.mapKey().isEmpty()) {
      option.accept("--map-key", request.mapKey());
    }
    words.addAll(request.readOptions().flags());
    words.addAll(request.steps().flags());
    return words;
  }

  private static boolean hasPartsOnlyAFileGives(RunPlan plan) {
    RunRequest request = plan.request();
    return plan.study().usesParameters()
        || !request.parameters().isEmpty()
        || !request.estimatorKeys().isEmpty()
        || !request.variants().isEmpty();
  }
}
